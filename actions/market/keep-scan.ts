import { askIfPossible, askTwice } from "~lib/messaging/ask";
import { uniqueCreators } from "~lib/scan/coverage";
import type { ListPage } from "~lib/xingtu/list-api";

import { useCreators } from "~stores/creators";
import { useScan } from "~stores/market/scan";
import { useScreen } from "~stores/market/screen";
import type { RatesLoader } from "./load-rates";

/** A ranking that has been reshuffled since cannot be continued without gaps. */
function stillHolds(saved: ListPage[], shown: ListPage | undefined): boolean {
  const before = saved.find(({ page }) => page === shown?.page);
  if (!shown || !before) return saved[0]?.page === 1;
  const keys = new Set(before.creators.map(({ key }) => key));
  return shown.creators.filter(({ key }) => keys.has(key)).length >= shown.creators.length / 2;
}

/** Brings back an unfinished scan of this search. It asks nothing of the site. */
export async function restoreScan(searchKey: string, loader: RatesLoader): Promise<void> {
  const saved = (await askIfPossible("loadScan", { searchKey })) ?? [];
  const screen = useScreen.getState();
  if (saved.length === 0 || screen.searchKey !== searchKey || useScan.getState().pages.size > 0)
    return;
  if (!stillHolds(saved, screen.list)) return forgetScan(searchKey);
  const pages = new Map(saved.map((page) => [page.page, page]));
  useScan.setState({ pages, isScanned: true, stop: { cause: "reloaded" } });
  loader.recall(uniqueCreators(saved));
}

export function saveScanPage(searchKey: string, page: ListPage): void {
  void askTwice("saveScanPage", { searchKey, page }).then(
    (reply) => reply?.isSaved === false && useCreators.setState({ isStorageFull: true }),
  );
}

export function forgetScan(searchKey: string): void {
  void askIfPossible("forgetScan", { searchKey });
}
