import { searchIdOf, type WholeScan } from "~lib/library/read-scans";
import { changeTicks } from "~lib/library/searches";
import { notifyIn, VIEWS } from "~stores/workbench/tabs";

import { followTicks, type TickFollower } from "../follow-ticks";
import { describeFailedWrite } from "./keep-in-step";

let open: { scan: WholeScan; follower: TickFollower; closer: AbortController } | undefined;

/** Leaves the stored ticks as they are, whatever becomes of the view. */
export function stopFollowingScanTicks(): void {
  open?.closer.abort();
  open = undefined;
}

/** The open scan shows those of its search's ticks that it has a row for. */
export async function followScanTicks(scan: WholeScan): Promise<void> {
  if (open) {
    const hasChanged = open.scan.pages !== scan.pages;
    open.scan = scan;
    return hasChanged ? open.follower.sync() : undefined;
  }
  const closer = new AbortController();
  const follower = followTicks(
    VIEWS.scans,
    {
      async exchange(changes) {
        const ticks = await changeTicks(searchIdOf(scan.summary), changes);
        const { pages } = open?.scan ?? scan;
        const keys = new Set(pages.flatMap(({ creators }) => creators.map(({ key }) => key)));
        return ticks?.filter((key) => keys.has(key));
      },
      onUnsaved: (error) => notifyIn("scans", "error", describeFailedWrite(error)),
    },
    closer.signal,
  );
  open = { scan, follower, closer };
  await follower.restored;
}
