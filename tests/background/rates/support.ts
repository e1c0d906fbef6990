import { afterEach, beforeEach, vi } from "vitest";

import { Courier } from "~background/rates/courier";
import { Policy } from "~background/rates/policy";
import { Scheduler } from "~background/rates/scheduler";
import { Tab } from "~background/rates/tab";
import { toRateState } from "~lib/rates/state";
import { NO_RESPONSE, readFetchResponse } from "~lib/xingtu/site-response";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

export const pass = (ms) => vi.advanceTimersByTimeAsync(ms);

export const keys = (from, count, kind = "30") =>
  Array.from({ length: count }, (_, index) => `${kind}:${from + index}`);

export function goodBody({ endpoint, authorId }) {
  const fields =
    endpoint === "profile"
      ? { nick_name: `达人${authorId}`, province: "浙江", city: "杭州" }
      : { avg_search_after_view_rate: "<0.02%", personal_avg_search_after_view_rate: "1%以上" };
  return JSON.stringify({ base_resp: { status_code: 0 }, ...fields });
}

/** The worker's rates service on a fake clock. `site.intercept` returns the stand-in's faults. */
export function setUp({ pace = "fast", delayMs = 100, intercept = undefined } = {}) {
  const site = { intercept, isOnline: true, hasOpenTab: false, inFlight: 0, maxInFlight: 0 };
  const policy = new Policy(() => site.isOnline);
  policy.pacer.pace = pace;
  const sent = [];
  const cache = new Map();

  async function answer(request, signal, via) {
    const id = Number(request.authorId);
    const logged = { ...request, id, via, signal, at: performance.now(), number: sent.length + 1 };
    sent.push(logged);
    const fault = site.intercept?.(logged) ?? {};
    site.maxInFlight = Math.max(site.maxInFlight, ++site.inFlight);
    await new Promise((resolve) => {
      if (!fault.hang) setTimeout(resolve, fault.delayMs ?? delayMs);
      signal?.addEventListener("abort", resolve);
    });
    site.inFlight--;
    if (fault.drop || signal?.aborted) return NO_RESPONSE;
    const { status = 200, headers, body = fault.status ? "" : goodBody(request) } = fault;
    const type = status === 302 ? "opaqueredirect" : "basic";
    const response = { status, type, headers: new Headers(headers), text: () => body };
    return readFetchResponse(response);
  }

  const courier = new Courier(policy.transport, {
    byWorker: (_origin, request, signal) => answer(request, signal, "worker"),
    byOpenTab: async (request, signal) =>
      site.hasOpenTab ? answer(request, signal, "tab") : undefined,
  });
  const scheduler = new Scheduler({ policy, courier, cache, onStateChange: () => undefined });

  let lastTabId = 0;
  function openTab(info = {}) {
    const heard = [];
    const tab = new Tab(
      { id: ++lastTabId, origin: "https://www.xingtu.cn", isIncognito: false, ...info },
      (message) => {
        heard.push(message);
        if (message.type !== "fetch") return;
        void answer(message.request, undefined, "tab").then((response) =>
          tab.finishFetch(message.ticket, response),
        );
      },
    );
    scheduler.add(tab);
    const results = () => heard.flatMap((message) => message.results ?? []);
    return Object.assign(tab, {
      heard,
      results,
      halts: () => heard.flatMap(({ type, cause }) => (type === "halted" ? [cause] : [])),
      keysWith: (status) =>
        results()
          .filter(([, result]) => toRateState(result).status === status)
          .map(([key]) => key)
          .sort((a, b) => a.slice(3) - b.slice(3)),
    });
  }

  /** Queues the keys in a new tab, and lets ten minutes pass. */
  async function scan(wanted, info = {}) {
    const tab = openTab(info);
    scheduler.want(tab, wanted, "backlog");
    await pass(600_000);
    return tab;
  }

  return { scheduler, policy, courier, site, sent, cache, openTab, scan };
}
