import type { SavedScan } from "~lib/library/saved-scan";
import { askTwice } from "~lib/messaging/ask";
import { isFresh, splitRateKey, type Period } from "~lib/rates/types";
import { contradicts } from "~lib/scan/contradiction";
import { uniqueCreators } from "~lib/scan/coverage";
import { t } from "~lib/text";
import type { ListPage } from "~lib/xingtu/list-api";

import { recordResults, useCreators } from "~stores/creators";
import { NOTHING_SCANNED, useScan } from "~stores/market/scan";
import { useScreen } from "~stores/market/screen";
import { notify } from "~stores/status";
import { useMarketView } from "~stores/market/view";
import { ScanSaver } from "./scan-saver";
import type { RatesLoader } from "./rates-loader";

/** Failures are asked for again where a scan goes on, and on the page that is shown. */
function usableResults({ head, results }: SavedScan): SavedScan["results"] {
  const { rates } = useCreators.getState();
  const shown = new Set(useScreen.getState().list?.creators.map(({ id }) => id));
  const isFinished = !head.unfinished || head.unfinished === "shortfall";
  return results.filter(
    ([key, result]) =>
      !rates.has(key) &&
      ("failure" in result
        ? isFinished && !shown.has(splitRateKey(key).authorId)
        : isFresh(result.at)),
  );
}

/** The scan of the search on screen: brought back if one is saved, and used while it holds. */
export class SearchScans {
  readonly restored: Promise<void>;
  private readonly savers = new Map<Period, ScanSaver>();
  private inUse = new AbortController();
  /** Once a scan is set aside or contradicted, nothing saved may take its place. */
  private mayReuse = true;

  constructor(
    private readonly searchKey: string,
    private readonly loader: RatesLoader,
  ) {
    this.restored = this.restore();
  }

  /** Each period has its own saved scan. */
  saver(period = useMarketView.getState().period): ScanSaver {
    const { signal } = this.inUse;
    const report = (isSaved: boolean): void => {
      if (signal.aborted) return isSaved ? undefined : notify("error", t("earlierScanUnsaved"));
      if (useScan.getState().isUnsaved === isSaved) useScan.setState({ isUnsaved: !isSaved });
    };
    const saver = this.savers.get(period) ?? new ScanSaver(this.searchKey, period, report, signal);
    this.savers.set(period, saver);
    return saver;
  }

  /** Takes the scan off the page for good. It stays in the workbench. */
  close(): void {
    this.mayReuse = false;
    this.inUse.abort();
    this.savers.clear();
    useScan.setState(NOTHING_SCANNED);
  }

  /** Makes way for a new scan of the same search. */
  setAside(): void {
    this.close();
    this.inUse = new AbortController();
  }

  setAsideIfOld(): void {
    const { scannedAt } = useScan.getState();
    if (scannedAt !== undefined && !isFresh(scannedAt)) this.setAside();
  }

  checkAgainst(shown: ListPage): void {
    // With no key to go by, only the page tells one search from another.
    if (!contradicts(shown, useScan.getState().pages, this.searchKey === "")) return;
    this.setAside();
    useMarketView.setState({ mode: "page", ticks: new Set() });
    notify("plain", t("scanContradicted"));
  }

  /** Before a scan: another tab, or another 统计周期, may have covered the range meanwhile. */
  async catchUp(): Promise<void> {
    const saved = await this.find();
    // One that reads as broken off may still be running there.
    if (!saved || saved.head.unfinished === "reloaded") return;
    const { pages, scannedAt = 0 } = useScan.getState();
    const gain = saved.pages.length - pages.size;
    const isBetter = gain > 0 || (gain === 0 && !this.savers.has(saved.head.window));
    // An export takes the ticks that its user sees.
    if (isBetter && saved.startedAt >= scannedAt) this.use(saved, useMarketView.getState().ticks);
  }

  private async restore(): Promise<void> {
    const saved = await this.find();
    if (saved && !this.use(saved, new Set(saved.ticks))) notify("plain", t("scanContradicted"));
  }

  private async find(): Promise<SavedScan | undefined> {
    const { searchKey } = this;
    if (!searchKey || !this.mayReuse) return undefined;
    const saved = await askTwice("findScan", {
      searchKey,
      period: useMarketView.getState().period,
    });
    return this.mayReuse ? saved : undefined;
  }

  /** It asks nothing of the site. */
  private use(saved: SavedScan, ticks: ReadonlySet<string>): boolean {
    const { head, startedAt } = saved;
    const pages = new Map(saved.pages.map((page) => [page.page, page]));
    const { list } = useScreen.getState();
    if (list && contradicts(list, pages, !head.unfinished)) {
      this.mayReuse = false;
      return false;
    }

    // A shortfall shows in the pages themselves.
    const hasStopped = head.unfinished && head.unfinished !== "shortfall";
    const stop = hasStopped ? { cause: "reloaded" as const } : undefined;
    recordResults(usableResults(saved));
    useScan.setState({ pages, stop, isScanned: true, isReused: true, scannedAt: startedAt });
    useMarketView.setState({ ticks });
    this.saver(head.window).adopt(saved);
    this.loader.recall(uniqueCreators(saved.pages));
    return true;
  }
}
