import type { ExportFormat } from "~lib/export/download";
import { hasThreshold, type SortKey } from "~lib/results/ranking";
import { t } from "~lib/text";
import { onAbort } from "~lib/util/abort";
import { Changes } from "~lib/util/changes";
import type { ListFeed } from "~lib/xingtu/list-feed";
import { isCaptchaShown } from "~lib/xingtu/page";
import type { Screen } from "~lib/xingtu/screen";

import { resetStores, subscribeToStores } from "~stores/all";
import { useCreators } from "~stores/creators";
import { notify } from "~stores/market/scan";
import { changeCriteria, commitDrafts, useView } from "~stores/view";
import { refreshSubmitted, SUBMIT_TASK } from "../submit-batch";
import { exportTask } from "../export-rows";
import { recordScreen } from "./follow-screen";
import { Jobs } from "./run-job";
import { RatesLoader } from "./load-rates";
import { rememberPreferences } from "../remember-preferences";
import { runSelfCheck, type SelfCheck } from "./diagnose";
import { connectSite } from "./site";

/** What the interface can ask for that involves the site. */
export interface Actions {
  apply: () => void;
  sortBy: (sort: SortKey | undefined) => void;
  download: (format: ExportFormat) => void;
  submit: () => void;
  confirm: () => void;
  stop: () => void;
  carryOn: () => void;
  retryFailed: () => void;
  retryRow: (authorId: string | undefined) => void;
  selfCheck: () => Promise<SelfCheck>;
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
      if (!commitDrafts()) return;
      changeCriteria({ sort });
      if (sort || hasThreshold(useView.getState().criteria)) jobs.start({});
    },
    download: (format) => jobs.start(exportTask(format)),
    submit: () => jobs.start(SUBMIT_TASK),
    confirm: () => jobs.confirm(),
    stop: () => jobs.stop(),
    carryOn: () => unlessCaptcha(() => jobs.carryOn()),
    retryFailed: () => unlessCaptcha(() => jobs.retryFailed()),
    retryRow(id) {
      if (id === undefined) return notify("warning", t("rowHasNoId"));
      // It fails only when the visit ends under it.
      unlessCaptcha(() => void loader.retry([id]).catch(() => undefined));
    },
    selfCheck: () => runSelfCheck(feed.calls),
  };
}

/** Connects the stores to the site and the worker, for one visit to the market. */
export function startSession(feed: ListFeed, signal: AbortSignal): Session {
  resetStores();
  const loader = new RatesLoader(signal);
  const changes = new Changes();
  const site = connectSite(feed, loader, changes);
  const jobs = new Jobs(site, loader, signal);

  onAbort(
    signal,
    subscribeToStores(() => changes.announce()),
  );
  onAbort(
    signal,
    feed.changes.subscribe(() => loader.hearCalls(feed.calls)),
  );
  loader.hearCalls(feed.calls);
  void rememberPreferences(signal);
  void refreshSubmitted();
  // The popup may have sent a batch, or signed somebody else in.
  window.addEventListener("focus", () => void refreshSubmitted(), { signal });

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
