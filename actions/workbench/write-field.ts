import { logError } from "~lib/errors/log";
import { explainError } from "~lib/errors/explain";
import type { FieldEdit, FieldName, OwnFields } from "~lib/library/own-fields";
import { ask } from "~lib/messaging/ask";
import { t } from "~lib/text";
import { useShortlists } from "~stores/shortlists";
import { draftOf, useOpenList, type Draft } from "~stores/workbench/shortlist";
import { notifyIn } from "~stores/workbench/tabs";

import { reloadEdited } from "./open-list";

/** Long enough that a field is not read back between two keystrokes. */
const READ_BACK_MS = 400;

let lastWrite: Promise<unknown> = Promise.resolve();

/** Resolves once everything typed so far is stored, or has failed. */
export function fieldsWritten(): Promise<unknown> {
  return lastWrite;
}

/** Does nothing where `old` has been typed over since. */
function replaceDraft(old: Draft | undefined, next: Draft | undefined): void {
  const { drafts } = useOpenList.getState();
  if (old && !drafts.includes(old)) return;
  useOpenList.setState({ drafts: drafts.filter((one) => one !== old).concat(next ?? []) });
}

function storedFields(listId: string, id: string | undefined): OwnFields | undefined {
  if (id === undefined)
    return useShortlists.getState().lists?.find((one) => one.id === listId)?.own;
  const open = useOpenList.getState();
  return open.listId === listId ? open.members?.find((one) => one.id === id)?.own : undefined;
}

async function send(draft: Draft): Promise<boolean> {
  const { listId, id, field, before, after } = draft;
  const edit: FieldEdit = { listId, id, field, before, after };
  try {
    // The worker may be stopped with it in its hands, and the edit is safe to repeat.
    const { isGone } = await ask("saveField", edit).catch(() => ask("saveField", edit));
    const text = String(after ?? "");
    if (isGone)
      notifyIn(
        "shortlists",
        "warning",
        t(field === "note" ? "noteOrphaned" : "fieldOrphaned", { text }),
      );
    return true;
  } catch (error) {
    logError("saving a field", error);
    replaceDraft(draft, { ...draft, failure: explainError(error) });
    return false;
  }
}

async function readBack(draft: Draft): Promise<void> {
  if (draftOf(draft.listId, draft.id, draft.field) !== draft) return;
  await reloadEdited(draft);
  replaceDraft(draft, undefined);
}

/**
 * Saves a field of a member, or with no `id`, of the list. Sent at each keystroke, with the value
 * that it replaces, so that another tab's edit of a note is kept.
 */
export function writeField<Field extends FieldName>(
  listId: string,
  id: string | undefined,
  field: Field,
  value: OwnFields[Field],
): void {
  const old = draftOf(listId, id, field);
  const before = old && !old.failure ? old.after : storedFields(listId, id)?.[field];
  const draft = { listId, id, field, before, after: value };
  replaceDraft(old, draft);
  const write = send(draft);
  lastWrite = Promise.all([lastWrite, write]).then(() => undefined);
  void write.then((isSent) => isSent && setTimeout(() => void readBack(draft), READ_BACK_MS));
}

export function rewriteFailedFields(): void {
  for (const { listId, id, field, after, failure } of useOpenList.getState().drafts)
    if (failure) writeField(listId, id, field, after);
}

export function guardFailedFields(signal: AbortSignal): void {
  const guard = (event: Event): void => {
    if (useOpenList.getState().drafts.some(({ failure }) => failure)) event.preventDefault();
  };
  window.addEventListener("beforeunload", guard, { signal });
}
