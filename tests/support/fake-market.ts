import { onTestFinished, vi } from "vitest";

import { followRates } from "~actions/market/follow-rates";
import { Jobs } from "~actions/market/jobs";
import { taskFor } from "~actions/market/task";
import { Changes } from "~lib/util/changes";
import { resetStores, subscribeToStores } from "~stores/create-store";
import { idsWithStatus, recordResults, useCreators } from "~stores/creators";
import { readCollection } from "~stores/market/collection";
import { useScreen } from "~stores/market/screen";
import { useStatus } from "~stores/status";
import { readStatus } from "~ui/toolbar/status-text";
import { useMarketView } from "~stores/market/view";

import * as libraryWorker from "./library-worker";
import { creator } from "./fixtures";

const { until } = libraryWorker;

const exporter = vi.hoisted(() => ({ onExport: () => undefined }));
vi.mock("~actions/export-rows", () => ({ exportRows: () => exporter.onExport() }));

export const range = (from, to) => Array.from({ length: to - from }, (_, at) => creator(from + at));

/** A site that holds these creators, twenty to a page. */
export function listing(creators, change = () => ({})) {
  return (page) => ({
    page,
    pageSize: 20,
    total: creators.length,
    hasMore: page * 20 < creators.length,
    creators: creators.slice((page - 1) * 20, page * 20),
    ...change(page),
  });
}

/** An entry of `exports` that is not 未完成. */
export const whole = (count) => ({ count, unfinished: undefined });

/** A second tab, with stores of its own and the same worker. */
export async function openOtherTab(answer) {
  vi.resetModules();
  vi.doMock("./library-worker", () => libraryWorker);
  return (await import("./fake-market")).visitFakeMarket(answer);
}

/**
 * One visit to a market with no page and no network behind it, on a fake clock.
 * `answer(page)` gives a list, a refusal, or nothing for a request that hangs.
 */
export async function visitFakeMarket(
  answer,
  { hasPager = true, lastPage = undefined, keyword = "露营", turnMs = 2000, ratesMs = 100 } = {},
) {
  if (!vi.isFakeTimers())
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date", "performance"] });
  vi.stubGlobal("window", new EventTarget());
  vi.stubGlobal("navigator", { locks: { request: async () => undefined } });
  libraryWorker.connectWorker();
  resetStores();
  const visit = new AbortController();
  const changes = new Changes();
  const calls = [];
  const market = {
    answer,
    asked: [],
    exports: [],
    keyword,
    lastPage,
    rates: { figures: { single: "1%", personal: "1%" } },
  };
  const searchKey = () => JSON.stringify({ search_param: { keyword: market.keyword } });
  let active = 1;

  function load(page) {
    active = page;
    market.asked.push(page);
    const reply = market.answer(page);
    const list = reply?.creators && reply;
    const at = performance.now();
    calls.push({
      id: calls.length + 1,
      page,
      searchKey: searchKey(),
      startedAt: at,
      endedAt: at,
      phase: reply ? "done" : "sent",
      list,
      refusal: list ? undefined : reply,
    });
    if (list)
      useScreen.setState({ list, rows: list.creators, searchKey: searchKey(), isSettled: true });
    changes.announce();
  }
  const pager = {
    exists: () => hasPager,
    activePage: () => (hasPager ? active : undefined),
    lastPage: () => market.lastPage,
    planMove: (page) =>
      hasPager &&
      !(page > market.lastPage) && { page, isJump: false, perform: async () => load(page) },
    onUserMove: () => undefined,
  };
  const site = {
    pager,
    changes,
    calls: () => calls,
    searchKey: () => useScreen.getState().searchKey,
    isSettled: () => true,
    awaitTurn: (extraMs, signal) => changes.until(() => false, signal, turnMs + extraMs),
  };
  const loader = {
    enqueue(creators) {
      const { period } = useMarketView.getState();
      const answered = { ...market.rates, at: Date.now() };
      const results = idsWithStatus(creators, period, "loading").map((id) => [
        `${period}:${id}`,
        answered,
      ]);
      setTimeout(() => recordResults(results), ratesMs);
    },
    holdShownUntil: () => undefined,
    dropBacklog: () => undefined,
    resume: async () => useCreators.setState({ halt: undefined }),
  };
  const jobs = new Jobs(site, loader, visit.signal, Promise.resolve(undefined));
  followRates(visit.signal);
  const unsubscribe = subscribeToStores(() => changes.announce());
  const settle = () => until(() => !useStatus.getState().job);
  exporter.onExport = () => {
    const { rows, unfinished } = readCollection();
    market.exports.push({ count: rows.length, unfinished });
  };
  async function leave() {
    visit.abort();
    unsubscribe();
    await until(() => true);
  }
  onTestFinished(async () => {
    await leave();
    vi.useRealTimers();
  });

  load(1);
  await settle();
  return Object.assign(market, {
    jobs,
    leave,
    searchKey,
    view: useMarketView,
    collection: readCollection,
    async reload(next = market.answer) {
      await leave();
      return visitFakeMarket(next, { hasPager, keyword: market.keyword });
    },
    settle,
    startExport: () => jobs.start(taskFor("csv")),
    export: () => (market.startExport(), settle()),
    continueScan: () => (jobs.continueScan(), settle()),
    turnTo: (page) => (load(page), settle()),
    search: (word, next) => (
      Object.assign(market, { keyword: word, answer: next }),
      market.turnTo(1)
    ),
    status: () =>
      readStatus()
        .map(({ text }) => text)
        .join(""),
  });
}
