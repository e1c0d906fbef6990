import { askTwice } from "~lib/messaging/ask";
import { hasThreshold } from "~lib/results/ranking";
import { t } from "~lib/text";
import { onAbort } from "~lib/util/abort";
import { Changes } from "~lib/util/changes";
import type { ListFeed } from "~lib/xingtu/list-feed";
import { isCaptchaShown } from "~lib/xingtu/page";
import type { Screen } from "~lib/xingtu/screen";

import { resetStores, subscribeToStores } from "~stores/create-store";
import { useCreators } from "~stores/creators";
import { notify } from "~stores/status";
import { changeCriteria, commitDrafts } from "~stores/view";
import { useMarketView } from "~stores/market/view";
import { followBatches } from "../follow-batches";
import { followShortlists } from "../shortlist";
import { confirmScan } from "./confirm-scan";
import { followRates } from "./follow-rates";
import { recordScreen } from "./record-screen";
import type { RowActions } from "../row-actions";
import { Jobs } from "./jobs";
import { rankAll } from "./rank-all";
import { RatesLoader } from "./rates-loader";
import { rememberPreferences } from "../remember-preferences";
import { exportDiagnostics, runSelfCheck, type SelfCheck } from "./diagnose";
import { sharePages } from "./share-pages";
import { connectSite } from "./connect-site";
import { taskFor } from "./task";

/** What the interface can ask for that involves the site. */
export interface Actions extends RowActions {
  rankAll: () => void;
  confirm: () => void;
  stop: () => void;
  continueScan: () => void;
  scanAnew: () => void;
  reuseLast: () => void;
  retryFailed: () => void;
  retryRow: (authorId: string | undefined) => void;
  openWorkbench: () => void;
  selfCheck: () => Promise<SelfCheck>;
  exportDiagnostics: () => Promise<void>;
}

export interface Session {
  actions: Actions;
  follow: (screen: Screen) => void;
}

function unlessCaptcha(act: () => void): void {
  if (isCaptchaShown()) notify("warning", t("captchaStillShown"));
  else act();
}

function createActions(jobs: Jobs, loader: RatesLoader, feed: ListFeed): Actions {
  return {
    apply: () => jobs.start({}),
    sortBy(sort) {
      if (!commitDrafts(useMarketView)) return;
      changeCriteria(useMarketView, { sort });
      if (sort || hasThreshold(useMarketView.getState().criteria)) jobs.start({});
    },
    download: (format) => jobs.start(taskFor(format)),
    submit: () => jobs.start(taskFor("batch")),
    rankAll: () => jobs.start(rankAll),
    confirm: () => confirmScan(),
    stop: () => jobs.stop(),
    continueScan: () => unlessCaptcha(() => jobs.continueScan()),
    scanAnew: () => unlessCaptcha(() => jobs.scanAnew()),
    reuseLast: () => jobs.reuseLast(),
    retryFailed: () => unlessCaptcha(() => jobs.retryFailed()),
    retryRow(id) {
      if (id === undefined) return notify("warning", t("rowHasNoId"));
      // It fails only when the visit ends under it.
      unlessCaptcha(() => void loader.retry([id]).catch(() => undefined));
    },
    openWorkbench: () => void askTwice("openWorkbench", {}),
    selfCheck: () => runSelfCheck(feed.calls),
    exportDiagnostics: () => exportDiagnostics(feed),
  };
}

/** Connects the stores to the site and the worker, for one visit to the market. */
export function startSession(feed: ListFeed, signal: AbortSignal): Session {
  resetStores();
  const loader = new RatesLoader(signal);
  const changes = new Changes();
  const site = connectSite(feed, loader, changes);
  const jobs = new Jobs(site, loader, signal, rememberPreferences(useMarketView, signal));

  onAbort(
    signal,
    subscribeToStores(() => changes.announce()),
  );
  onAbort(
    signal,
    feed.changes.subscribe(() => loader.hearCalls(feed.calls)),
  );
  loader.hearCalls(feed.calls);
  sharePages(feed, signal);
  followShortlists(signal);
  followBatches(signal);
  followRates(signal);

  return {
    actions: createActions(jobs, loader, feed),
    follow(screen) {
      if (useCreators.getState().halt !== "captcha" && isCaptchaShown())
        loader.reportRefusal({ failure: "captcha" });
      recordScreen(screen, feed.calls);
      loader.loadShown();
      changes.announce();
    },
  };
}
