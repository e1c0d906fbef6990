import type { PaceName } from "~lib/rates/pace";
import { closeIfLast, firstMissingPage } from "~lib/scan/coverage";
import { causeOf, Interruption, type StopCause } from "~lib/scan/interruption";
import { PageTurner, type Site } from "~lib/scan/page-turner";
import { runScan } from "~lib/scan/run-scan";
import { isTooShort, siteCount } from "~lib/scan/site-count";
import { t } from "~lib/text";
import { onAbort } from "~lib/util/abort";
import type { ListPage } from "~lib/xingtu/list-api";

import { useCreators } from "~stores/creators";
import { currentLimit, currentScope, readCollection } from "~stores/market/collection";
import { recordPage, settledPages, useScan } from "~stores/market/scan";
import { notify, setJob } from "~stores/status";
import { useScreen } from "~stores/market/screen";
import type { RatesLoader } from "./rates-loader";

interface ScanOrder {
  searchKey: string;
  pace: PaceName;
  isAnew: boolean;
}

/** After a shortfall, 继续 reads the range again, or what a stop left of that reading. */
export function markShortPagesStale(): void {
  const { shortfall, isComplete, pageCount } = readCollection();
  if (isTooShort(shortfall) && isComplete && useScan.getState().stale.size === 0)
    useScan.setState({ stale: new Set(Array.from({ length: pageCount }, (_, at) => at + 1)) });
}

/** Gathers the chosen range of the search on screen into the stores. */
export class Scanner {
  /** The page that the user was on, kept until a scan has brought them back to it. */
  private home: number | undefined;
  private lastLoaded: number | undefined;
  private readonly loaded = new WeakSet<ListPage>();

  constructor(
    private readonly site: Site,
    private readonly loader: RatesLoader,
    private readonly visit: AbortSignal,
  ) {
    site.pager.onUserMove(() => this.forgetHome(), visit);
  }

  forgetHome(): void {
    this.home = undefined;
  }

  setHome(page: number | undefined): void {
    this.home = page;
  }

  hasLoaded(list: ListPage): boolean {
    return this.loaded.has(list);
  }

  async scan(
    { searchKey, pace, isAnew }: ScanOrder,
    stop: AbortSignal,
  ): Promise<StopCause | undefined> {
    const { site, loader } = this;
    const chosen = currentLimit();
    const limit = typeof chosen === "number" ? chosen : 0;
    const ended = new AbortController();
    // 停止 ends the scan but not the way home; these end both.
    const disturbed = this.watchForDisturbance(searchKey, ended.signal);
    const signal = AbortSignal.any([stop, disturbed]);
    onAbort(signal, () => loader.dropBacklog());

    const addPage = (page: ListPage): void => {
      if (signal.aborted || page.page !== firstMissingPage(settledPages(), limit)) return;
      loader.enqueue(page.creators);
      recordPage(closeIfLast(page, page.total, site.pager.lastPage()));
    };
    const turner = new PageTurner(site, searchKey, (page) => {
      this.lastLoaded = page.page;
      this.loaded.add(page);
      addPage(page);
    });

    const { list } = useScreen.getState();
    const { creators, pageCount, loading } = readCollection();
    const doneAtStart = {
      pages: pageCount - useScan.getState().stale.size,
      creators: creators.length - loading,
    };
    this.home ??= site.pager.activePage();
    this.lastLoaded = list?.page;
    setJob({ phase: "scanning", pace, startedAt: performance.now(), doneAtStart });
    useScan.setState({ isScanned: true, stop: undefined });
    loader.enqueue(creators);
    // The page on screen may be hours old, and is read again where the pager allows it.
    const isReread = isAnew || useScan.getState().stale.has(1);
    if (list && !(isReread && list.hasMore && site.pager.exists())) addPage(list);

    try {
      const cause = await runScan(
        {
          limit,
          pages: settledPages,
          loadPage: (page) =>
            turner.load(page, signal).catch((error: unknown) => {
              if (causeOf(error) !== "pagerStuck" || !this.endBefore(page)) throw error;
            }),
          returnHome: async () =>
            limit > 0 ? this.returnHome(turner, disturbed) : this.forgetHome(),
          awaitRates: async () =>
            void (await site.changes.until(() => readCollection().loading === 0, signal)),
        },
        signal,
      );
      if (!cause) useScan.setState({ stale: new Set() });
      return cause;
    } finally {
      ended.abort();
      loader.dropBacklog();
    }
  }

  /** The pager follows a drifting count, and may have lost its last page since it was read. */
  private endBefore(next: number): boolean {
    const { pages } = useScan.getState();
    const page = pages.get(next - 1);
    const pagersLast = this.site.pager.lastPage() ?? Infinity;
    const closed = page && closeIfLast(page, siteCount([...pages.values()]), pagersLast);
    if (!closed || closed.hasMore || pages.has(next)) return false;
    useScan.setState({ pages: new Map(pages).set(closed.page, closed) });
    return true;
  }

  private watchForDisturbance(searchKey: string, ended: AbortSignal): AbortSignal {
    const controller = new AbortController();
    const interrupt = (cause: StopCause): void => controller.abort(new Interruption(cause));
    const scope = currentScope();
    const check = (): void => {
      const { halt } = useCreators.getState();
      const shownKey = useScreen.getState().searchKey;
      if (halt) interrupt(halt);
      else if (shownKey !== searchKey) interrupt("searchChanged");
      else if (currentScope() !== scope) interrupt("pageTurned");
    };
    onAbort(ended, this.site.changes.subscribe(check));
    this.site.pager.onUserMove(() => interrupt("pageTurned"), ended);
    check();
    return AbortSignal.any([controller.signal, this.visit]);
  }

  private async returnHome(turner: PageTurner, signal: AbortSignal): Promise<void> {
    const { home } = this;
    if (home === undefined || signal.aborted) return;
    const isHome = this.site.pager.activePage() === home && this.lastLoaded === home;
    const cause = isHome
      ? undefined
      : await turner.load(home, signal).then(() => undefined, causeOf);
    if (!cause) this.forgetHome();
    else if (!signal.aborted) notify("warning", t("notReturned", { page: home }));
  }
}
