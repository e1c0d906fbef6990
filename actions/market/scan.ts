import type { PaceName } from "~lib/rates/pace";
import { firstMissingPage } from "~lib/scan/coverage";
import { causeOf, Interruption, type StopCause } from "~lib/scan/interruption";
import { PageTurner, type Site } from "~lib/scan/page-turner";
import { runScan } from "~lib/scan/run-scan";
import { t } from "~lib/text";
import { onAbort } from "~lib/util/abort";
import type { ListPage } from "~lib/xingtu/list-api";

import { useCreators } from "~stores/creators";
import { currentLimit, readCollection } from "~stores/market/collection";
import { useScan } from "~stores/market/scan";
import { notify, setJob } from "~stores/status";
import { useScreen } from "~stores/market/screen";
import type { RatesLoader } from "./load-rates";
import { forgetScan, saveScanPage } from "./keep-scan";

/** Gathers the chosen range of the search on screen into the stores. */
export class Scanner {
  /** The page that the user was on, kept until a scan has brought them back to it. */
  private home: number | undefined;
  private lastLoaded: number | undefined;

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

  async scan(searchKey: string, pace: PaceName, stop: AbortSignal): Promise<StopCause | undefined> {
    const { site, loader } = this;
    const chosen = currentLimit();
    const limit = typeof chosen === "number" ? chosen : 0;
    const ended = new AbortController();
    // 停止 ends the scan but not the way home; these end both.
    const disturbed = this.watchForDisturbance(searchKey, ended.signal);
    const signal = AbortSignal.any([stop, disturbed]);
    onAbort(signal, () => loader.dropBacklog());

    const addPage = (page: ListPage): void => {
      const { pages } = useScan.getState();
      if (signal.aborted || page.page !== firstMissingPage(pages, limit)) return;
      useScan.setState({ pages: new Map(pages).set(page.page, page) });
      loader.enqueue(page.creators);
      saveScanPage(searchKey, page);
    };
    const turner = new PageTurner(site, searchKey, (page) => {
      this.lastLoaded = page.page;
      addPage(page);
    });

    const { list } = useScreen.getState();
    const { creators, pageCount, loading } = readCollection();
    const doneAtStart = { pages: pageCount, creators: creators.length - loading };
    this.home ??= site.pager.activePage();
    this.lastLoaded = list?.page;
    useScan.setState({
      isScanned: true,
      stop: undefined,
    });
    setJob({ phase: "scanning", pace, startedAt: Date.now(), doneAtStart });
    // A finished scan is not kept, so one that goes on from it saves those pages again.
    if (limit > 0) useScan.getState().pages.forEach((page) => saveScanPage(searchKey, page));
    loader.enqueue(creators);
    if (list) addPage(list);

    try {
      const cause = await runScan(
        {
          limit,
          pages: () => useScan.getState().pages,
          loadPage: (page) => turner.load(page, signal),
          returnHome: async () =>
            limit > 0 ? this.returnHome(turner, disturbed) : this.forgetHome(),
          awaitRates: async () =>
            void (await site.changes.until(() => readCollection().loading === 0, signal)),
        },
        signal,
      );
      if (!cause && limit >= useScan.getState().pages.size) forgetScan(searchKey);
      return cause;
    } finally {
      ended.abort();
      loader.dropBacklog();
    }
  }

  private watchForDisturbance(searchKey: string, ended: AbortSignal): AbortSignal {
    const controller = new AbortController();
    const interrupt = (cause: StopCause): void => controller.abort(new Interruption(cause));
    const check = (): void => {
      const { halt } = useCreators.getState();
      const shownKey = useScreen.getState().searchKey;
      if (halt) interrupt(halt);
      else if (shownKey !== searchKey) interrupt("searchChanged");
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
