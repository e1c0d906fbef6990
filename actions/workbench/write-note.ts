import { ask } from "~lib/messaging/ask";
import { t } from "~lib/text";
import { draftOf, useOpenList, type NoteDraft } from "~stores/workbench/shortlist";
import { notifyIn } from "~stores/workbench/tabs";

import { reloadList } from "./open-list";

/** Long enough that a long list is not read again between two keystrokes. */
const READ_BACK_MS = 400;

let lastWrite: Promise<unknown> = Promise.resolve();

/** Resolves once every note typed so far is stored, or has failed. */
export function notesWritten(): Promise<unknown> {
  return lastWrite;
}

/** Does nothing where `old` has been typed over since. */
function replaceDraft(old: NoteDraft | undefined, next: NoteDraft | undefined): void {
  const { drafts } = useOpenList.getState();
  if (old && !drafts.includes(old)) return;
  useOpenList.setState({ drafts: drafts.filter((one) => one !== old).concat(next ?? []) });
}

function storedNote({ listId, id }: NoteDraft): string {
  const open = useOpenList.getState();
  const members = open.listId === listId ? open.members : undefined;
  return members?.find(({ creator }) => creator.id === id)?.note ?? "";
}

async function send(draft: NoteDraft, before: string): Promise<boolean> {
  const { listId, id, text } = draft;
  const request = { listId, id, before, after: text };
  try {
    // The worker may be stopped with it in its hands, and the edit is safe to repeat.
    const { note } = await ask("saveNote", request).catch(() => ask("saveNote", request));
    if (note === undefined) notifyIn("shortlists", "warning", t("noteOrphaned", { text }));
    return true;
  } catch {
    replaceDraft(draft, { ...draft, hasFailed: true });
    return false;
  }
}

async function readBack(draft: NoteDraft): Promise<void> {
  if (draftOf(draft.listId, draft.id) !== draft) return;
  await reloadList();
  replaceDraft(draft, undefined);
}

/** Sent at each keystroke, with the text that it replaces, so that another tab's edit is kept. */
export function writeNote(listId: string, id: string, text: string): void {
  const draft = { listId, id, text };
  const old = draftOf(listId, id);
  const before = old && !old.hasFailed ? old.text : storedNote(draft);
  replaceDraft(old, draft);
  const write = send(draft, before);
  lastWrite = Promise.all([lastWrite, write]).then(() => undefined);
  void write.then((isSent) => isSent && setTimeout(() => void readBack(draft), READ_BACK_MS));
}

export function rewriteFailedNotes(): void {
  for (const { listId, id, text, hasFailed } of useOpenList.getState().drafts)
    if (hasFailed) writeNote(listId, id, text);
}

export function guardFailedNotes(signal: AbortSignal): void {
  const guard = (event: Event): void => {
    if (useOpenList.getState().drafts.some(({ hasFailed }) => hasFailed)) event.preventDefault();
  };
  window.addEventListener("beforeunload", guard, { signal });
}
