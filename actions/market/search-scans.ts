import type { SavedScan } from "~lib/library/saved-scan";
import { askTwice } from "~lib/messaging/ask";
import { isFresh, rateKey } from "~lib/rates/types";
import { findContradiction, type Contradiction } from "~lib/scan/contradiction";
import { byNumber, uniqueCreators } from "~lib/scan/coverage";
import { needsTurningByHand, type StopCause } from "~lib/scan/interruption";
import { t } from "~lib/text";
import type { ListPage } from "~lib/xingtu/list-api";

import { readCollection } from "~stores/market/collection";
import { NOTHING_SCANNED, useScan, type Snapshot } from "~stores/market/scan";
import { useScreen } from "~stores/market/screen";
import { useMarketView } from "~stores/market/view";
import { notify } from "~stores/status";
import { recallRates } from "./follow-rates";
import type { ScanSaver } from "./scan-saver";
import { ScanSavers } from "./scan-savers";
import { showSnapshot, snapshotOfSaved, takeSnapshot } from "./snapshot";

type Scan = Snapshot & { savers: ScanSavers };

/** A ranking shifts by itself, which matters only where no page would be read again. */
function contradictionOf(saved: SavedScan): Contradiction | undefined {
  const { list } = useScreen.getState();
  const found = list && findContradiction(list, byNumber(saved.pages));
  return found === "shifted" && saved.head.unfinished ? undefined : found;
}

/**
 * The scans of the search on screen. One is in the stores. At most one more stands aside: a whole
 * scan until the one replacing it is whole, or that replacement after it was broken off.
 */
export class SearchScans {
  /** The scan on the page has the later rates that the cache knows. */
  recalled: Promise<void> | undefined;
  private savers: ScanSavers;
  private aside: Scan | undefined;
  /** Once a scan is replaced or contradicted, nothing saved may take its place. */
  private mayReuse = true;

  constructor(
    private readonly searchKey: string,
    private readonly onFirstSave: () => void,
  ) {
    this.savers = this.createSavers();
  }

  saver(): ScanSaver {
    return this.savers.of(useMarketView.getState().period);
  }

  async restore(): Promise<void> {
    const found = await this.find();
    const usable = found.filter((saved) => contradictionOf(saved) !== "different");
    const taken = usable.find((saved) => !contradictionOf(saved));
    const other = usable.find((saved) => saved !== taken);
    if (taken) this.use(adopt(taken, this.savers));
    if (other)
      this.setAside({ ...adopt(other, this.createSavers()), isShifted: !!contradictionOf(other) });
    if (found.length > 0 && taken !== found[0]) this.mayReuse = false;
    if (found.length > 0 && usable.length === 0) notify("plain", t("scanContradicted"));
  }

  /** Before a scan: another tab, or another 统计周期, may have covered the range meanwhile. */
  async catchUp(): Promise<void> {
    const [found] = await this.find();
    // One that reads as broken off may still be running there.
    if (!found || found.head.unfinished === "reloaded" || contradictionOf(found)) return;
    const { pages, scannedAt = 0 } = useScan.getState();
    const gain = found.pages.length - pages.size;
    const isBetter = gain > 0 || (gain === 0 && !this.savers.has(found.head.window));
    if (!isBetter || found.startedAt < scannedAt) return;
    if (found.startedAt !== scannedAt) this.discard();
    this.use(adopt(found, this.savers));
  }

  /** Takes the scans off the page for good. They stay in the workbench. */
  close(): void {
    this.mayReuse = false;
    this.discard();
    this.setAside(undefined);
  }

  /** Makes way for 重新抓取. */
  beginAnew(): void {
    const { hasAllPages, unfinished } = readCollection();
    this.mayReuse = false;
    if (!hasAllPages || unfinished || useScan.getState().pages.size === 0) {
      if (!this.aside?.isWhole) this.setAside(undefined);
      return this.discard();
    }
    this.setAside({ ...takeSnapshot(true), savers: this.savers });
    this.savers = this.createSavers();
    useScan.setState(NOTHING_SCANNED);
  }

  /** After a scan: a whole one ends the use of the last, and one that broke off gives way to it. */
  settle(cause: StopCause | undefined): void {
    if (!this.aside?.isWhole) return;
    if (!readCollection().unfinished) this.setAside(undefined);
    else if (cause && !needsTurningByHand(cause) && !this.aside.isShifted) this.swap();
  }

  /** Puts the scan that stands aside on the page, and the one that was there aside. */
  swap(): void {
    const { aside } = this;
    if (!aside) return;
    const leaving = { ...takeSnapshot(!aside.isWhole), savers: this.savers };
    const hasPages = leaving.state.pages.size > 0;
    if (!hasPages) this.savers.close();
    this.aside = undefined;
    this.setAside(hasPages ? leaving : undefined);
    this.use(aside);
  }

  dropIfOld(): void {
    const isOld = (at: number | undefined): boolean => at !== undefined && !isFresh(at);
    if (isOld(this.aside?.state.scannedAt)) this.setAside(undefined);
    if (!isOld(useScan.getState().scannedAt)) return;
    this.discard();
    if (!this.aside?.isWhole) this.swap();
  }

  checkAgainst(shown: ListPage): void {
    // With no key to go by, only the page tells one search from another.
    const isUnnamed = this.searchKey === "";
    const contradicts = ({ pages }: Snapshot["state"]): boolean => {
      const found = findContradiction(shown, pages);
      return isUnnamed ? !!found : found === "different";
    };
    if (this.aside && contradicts(this.aside.state)) this.setAside(undefined);
    if (!contradicts(useScan.getState())) return;
    this.mayReuse = false;
    this.discard();
    if (!this.aside?.isWhole) this.setAside(undefined);
    useMarketView.setState({ mode: "page", ...(isUnnamed && { ticks: new Set() }) });
    notify("plain", t("scanContradicted"));
  }

  private createSavers(): ScanSavers {
    return new ScanSavers(this.searchKey, this.onFirstSave);
  }

  private discard(): void {
    this.savers.close();
    this.savers = this.createSavers();
    useScan.setState(NOTHING_SCANNED);
  }

  private setAside(aside: Scan | undefined): void {
    this.aside?.savers.close();
    this.aside = aside;
    useScan.setState({ aside });
  }

  private async find(): Promise<SavedScan[]> {
    const { searchKey } = this;
    if (!this.mayReuse) return [];
    const { period } = useMarketView.getState();
    const found = await askTwice("findScans", { searchKey, period });
    return (this.mayReuse && found) || [];
  }

  /** It asks nothing of the site. */
  private use(scan: Scan): void {
    this.savers = scan.savers;
    showSnapshot(scan);
    const { period } = useMarketView.getState();
    const creators = uniqueCreators([...scan.state.pages.values()]);
    this.recalled = recallRates(creators.flatMap(({ id }) => (id ? rateKey(period, id) : [])));
  }
}

/** Goes on with a saved scan under its own id. */
function adopt(scan: SavedScan, savers: ScanSavers): Scan {
  const snapshot = snapshotOfSaved(scan);
  savers.of(scan.head.window).adopt(scan, snapshot.state.pages);
  return { ...snapshot, savers };
}
