import { logError } from "~lib/errors/log";
import { onEdit, type Edited } from "~lib/library/announce";
import { markFirstSeen } from "~lib/library/mark-seen";
import { readList, readMembers, readOverview, readOwnFields } from "~lib/library/read-lists";
import { onAbort } from "~lib/util/abort";
import { setOverview, useShortlists } from "~stores/shortlists";
import { useOpenList, type Draft } from "~stores/workbench/shortlist";
import { changeTicksIn, resetView, useTabs } from "~stores/workbench/tabs";

import { createReloader, keepInStep } from "./keep-in-step";

/** Each keystroke, in any tab, announces an edit. */
const EDITS_SETTLE_MS = 400;

function turnTo(listId: string | undefined): void {
  useOpenList.setState({ listId, members: undefined });
  resetView("shortlists");
}

/** Where the open list is gone, or none is open yet, the newest is shown. */
async function readAll(): Promise<void> {
  const wanted = useOpenList.getState().listId;
  const overview = await readOverview();
  const listId = (overview.lists.find(({ id }) => id === wanted) ?? overview.lists.at(-1))?.id;
  const members = listId ? await readMembers(listId) : [];
  if (useOpenList.getState().listId !== wanted) return;
  if (listId !== wanted) turnTo(listId);
  setOverview(overview);
  useOpenList.setState({ members });
  // A tick on nobody would still count as "some are ticked", and empty every export.
  const ids = new Set(members.map(({ id }) => id));
  changeTicksIn("shortlists", (ticks) => new Set([...ticks].filter((id) => ids.has(id))));
  if (listId)
    markFirstSeen(listId, members).catch((error) => logError("noting first readings", error));
}

async function readEdits(edits: Edited[]): Promise<void> {
  const { listId } = useOpenList.getState();
  if (!listId) return;
  const ids = edits.flatMap((one) => (one.listId === listId && one.id) || []);
  const [list, fields] = await Promise.all([readList(listId), readOwnFields(listId, ids)]);
  if (useOpenList.getState().listId !== listId) return;
  useShortlists.setState(({ lists }) => ({
    lists: lists?.map((one) => (one.id === list?.id ? { ...one, own: list.own } : one)),
  }));
  useOpenList.setState(({ members }) => ({
    members: members?.map((member) => {
      const own = fields.get(member.id);
      return own ? { ...member, own } : member;
    }),
  }));
}

let isAllStale = false;
const edited: Edited[] = [];

const catchUp = createReloader("shortlists", () => {
  const [readsAll, edits] = [isAllStale, edited.splice(0)];
  isAllStale = false;
  return readsAll ? readAll() : readEdits(edits);
});

export function reloadList(): Promise<void> {
  isAllStale = true;
  return catchUp();
}

/** Reads one record only: reading a long list between two keystrokes would make typing stutter. */
export function reloadEdited(one: Edited): Promise<void> {
  edited.push(one);
  return catchUp();
}

export function openList(listId: string): Promise<void> {
  if (listId !== useOpenList.getState().listId) turnTo(listId);
  return reloadList();
}

function followEdits(signal: AbortSignal): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  onEdit((one) => {
    // What is being typed here is read back once the typing pauses.
    const isTypedHere = ({ listId, id, failure }: Draft): boolean =>
      listId === one.listId && id === one.id && !failure;
    if (useOpenList.getState().drafts.some(isTypedHere)) return;
    edited.push(one);
    timer ??= setTimeout(() => {
      timer = undefined;
      void catchUp();
    }, EDITS_SETTLE_MS);
  }, signal);
}

export function followOpenList(signal: AbortSignal): void {
  followEdits(signal);
  keepInStep("shortlists", reloadList, signal, (ids) =>
    ids.some(
      (id) => !useOpenList.getState().members || useShortlists.getState().shortlistedIds.has(id),
    ),
  );
  // Whoever adds creators in another of the three tabs will look for them next.
  const unsubscribe = useShortlists.subscribe(({ lastAddition, lists }, before) => {
    if (lastAddition === before.lastAddition || useTabs.getState().tab === "shortlists") return;
    const list = lists?.find(({ name }) => name === lastAddition?.name);
    if (list) void openList(list.id);
  });
  onAbort(signal, unsubscribe);
}
