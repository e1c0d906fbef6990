import { logError } from "~lib/errors/log";
import { changeTicks } from "~lib/library/searches";
import { onAbort } from "~lib/util/abort";
import { useLookUpTab, useOpenLookUps } from "~stores/workbench/look-up";
import { useScans } from "~stores/workbench/scans";
import { changeTicksIn, notifyIn, VIEWS, type TabName } from "~stores/workbench/tabs";

import { followTicks } from "../../follow-ticks";
import { describeFailedWrite } from "../keep-in-step";
import { restoreLookUp } from "./open-look-ups";

/** For a tab that is reloaded or discarded. */
const SHOWN_KEY = "shownLookUp.1";

function followTicksOf(id: string, tab: TabName, signal: AbortSignal): void {
  changeTicksIn(tab, () => new Set());
  const { sync } = followTicks(
    VIEWS[tab],
    {
      exchange: (changes) => changeTicks(id, changes),
      onUnsaved: (error) => notifyIn(tab, "error", describeFailedWrite(error)),
    },
    signal,
  );
  // What was ticked before the look-up started is stored once the look-up is.
  const unsubscribe = useOpenLookUps.subscribe((now, before) => {
    if (now[id]?.stored && !before[id]?.stored) void sync();
  });
  onAbort(signal, unsubscribe);
}

/** Gives a function to call with the look-up that the tab shows, before the tab's view is reset. */
function followShown(tab: TabName, signal: AbortSignal): (id: string | undefined) => void {
  let current: { id: string | undefined; closer: AbortController } | undefined;
  onAbort(signal, () => current?.closer.abort());
  return (id) => {
    if (id === current?.id) return;
    current?.closer.abort();
    current = { id, closer: new AbortController() };
    if (id) followTicksOf(id, tab, current.closer.signal);
  };
}

/** Keeps the ticks of the look-ups that are shown, and brings back the one that was left open. */
export function followLookUps(signal: AbortSignal): void {
  const [inOwnTab, inHistory] = [followShown("lookUp", signal), followShown("scans", signal)];
  onAbort(
    signal,
    useLookUpTab.subscribe(({ shownId }, before) => {
      inOwnTab(shownId);
      if (shownId !== before.shownId) sessionStorage.setItem(SHOWN_KEY, shownId ?? "");
    }),
  );
  onAbort(
    signal,
    useScans.subscribe(({ shown }) => inHistory(shown?.lookUpId)),
  );
  // If it cannot be read, 抓取记录 says so.
  restoreLookUp(sessionStorage.getItem(SHOWN_KEY) ?? undefined).catch((error: unknown) =>
    logError("restoring a look-up", error),
  );
}
