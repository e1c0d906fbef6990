import { logError } from "~lib/errors/log";
import { markFirstSeen } from "~lib/library/mark-seen";
import { readMembers, readOverview } from "~lib/library/read-lists";
import { onAbort } from "~lib/util/abort";
import { setOverview, useShortlists } from "~stores/shortlists";
import { useOpenList } from "~stores/workbench/shortlist";
import { changeTicksIn, resetView, useTabs } from "~stores/workbench/tabs";

import { createReloader, keepInStep } from "./keep-in-step";

function turnTo(listId: string | undefined): void {
  useOpenList.setState({ listId, members: undefined });
  resetView("shortlists");
}

/** Where the open list is gone, or none is open yet, the newest is shown. */
export const reloadList = createReloader("shortlists", async () => {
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
});

export function openList(listId: string): Promise<void> {
  if (listId !== useOpenList.getState().listId) turnTo(listId);
  return reloadList();
}

const TYPING_POLL_MS = 500;
let postponed: ReturnType<typeof setTimeout> | undefined;

/** Each keystroke announces a change, and reading a long list between two would make it stutter. */
async function reloadAfterTyping(): Promise<void> {
  clearTimeout(postponed);
  if (useOpenList.getState().drafts.every(({ hasFailed }) => hasFailed)) await reloadList();
  else postponed = setTimeout(() => void reloadAfterTyping(), TYPING_POLL_MS);
}

export function followOpenList(signal: AbortSignal): void {
  keepInStep("shortlists", reloadAfterTyping, signal, (ids) =>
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
