import { listScans, readScan, whyUnfinished } from "~lib/library/read-scans";
import { Keeper, reviveLookUp } from "~lib/look-up/keeper";
import { isFresh } from "~lib/rates/types";
import { useLookUp } from "~stores/workbench/look-up";
import { changeTicksIn, VIEWS } from "~stores/workbench/tabs";

import { sayingFailure } from "./keep-in-step";

/** Brings back the last look-up if it is unfinished. It asks nothing of the site. */
async function restoreLookUp(): Promise<void> {
  const last = (await listScans()).find(({ head }) => head.kind === "lookup");
  const scan =
    last && whyUnfinished(last) && isFresh(last.startedAt) && (await readScan(last.head.id));
  if (!scan || useLookUp.getState().shown) return;
  const { id, keyword: label, window: period, unfinished } = scan.head;
  const lookUp = reviveLookUp(scan);
  const shown = { label, lookUp, keeper: new Keeper(lookUp, label, id) };
  useLookUp.setState({ shown, rows: lookUp.rows(), period, unfinished, isStarted: true });
  changeTicksIn("lookUp", () => new Set(scan.ticks));
}

/** For as long as the tab is shown. Gives the function that ends it. */
export function keepLookUp(): () => void {
  // If it cannot be read, 抓取记录 says so.
  restoreLookUp().catch(() => undefined);
  return VIEWS.lookUp.subscribe(({ ticks }, before) => {
    const keeper = useLookUp.getState().shown?.keeper;
    if (keeper && ticks !== before.ticks)
      void sayingFailure("lookUp", () => keeper.saveTicks(ticks));
  });
}
