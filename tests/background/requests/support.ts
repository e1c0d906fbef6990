import { afterEach, beforeEach, vi } from "vitest";

import { Sender } from "~background/requests/sender";
import { Policy } from "~background/requests/policy";
import { Scheduler } from "~background/requests/scheduler";
import { Tab } from "~background/requests/tab";
import { toRateState } from "~lib/rates/state";
import { asRateResult } from "~lib/xingtu/question";
import { NO_RESPONSE, readFetchResponse } from "~lib/xingtu/site-response";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

export const pass = (ms) => vi.advanceTimersByTimeAsync(ms);

export const keys = (from, count, kind = "30") =>
  Array.from({ length: count }, (_, index) => `${kind}:${from + index}`);

const ENDPOINT_NAMES = {
  get_author_ase_info: "ase",
  get_author_commerce_seed_base_info: "seed",
  get_author_base_info: "profile",
  get_author_marketing_info: "prices",
  get_author_commerce_spread_info: "plays",
  author_audience_distribution: "viewers",
  get_author_fans_distribution: "fans",
  get_author_show_items_v2: "videos",
  search_for_author_square: "search",
};

function readRequest({ path, body }) {
  const { pathname, searchParams } = new URL(path, "https://www.xingtu.cn");
  const authorId = body
    ? JSON.parse(body).search_param.keyword
    : (searchParams.get("author_id") ?? searchParams.get("o_author_id"));
  return { endpoint: ENDPOINT_NAMES[pathname.split("/").at(-1)], authorId };
}

const RATES = {
  avg_search_after_view_rate: "<0.02%",
  personal_avg_search_after_view_rate: "1%以上",
};
const AUDIENCE = {
  distributions: [
    { type: 1, distribution_list: [{ distribution_key: "female", distribution_value: "7" }] },
  ],
};

function goodBody({ endpoint, authorId }) {
  const fields =
    {
      profile: { nick_name: `达人${authorId}`, province: "浙江", city: "杭州" },
      prices: { price_info: [{ video_type: 2, price: 800 }] },
      plays: { vv: "40000", cpm_20_60: 20 },
      viewers: AUDIENCE,
      fans: AUDIENCE,
      videos: { latest_item_info: [{ item_id: "1", play: 500, create_time: 1_790_000_000 }] },
      seed: { ...RATES, avg_a3_incr_cnt: ">15,000" },
      search: { authors: [{ star_id: authorId, attribute_datas: { price_20_60: "900" } }] },
    }[endpoint] ?? RATES;
  return JSON.stringify({ base_resp: { status_code: 0 }, ...fields });
}

/** A site on a fake clock. `site.intercept` returns the stand-in's faults. */
export function fakeSite({ delayMs = 100, intercept = undefined } = {}) {
  const site = { intercept, isOnline: true, hasOpenTab: false, inFlight: 0, maxInFlight: 0 };
  const sent = [];

  async function answer(asSent, signal, via) {
    const request = readRequest(asSent);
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

  return { site, sent, answer };
}

/** The worker's queue in front of that site. */
export function setUp({ pace = "fast", ...options } = {}) {
  const { site, sent, answer } = fakeSite(options);
  const policy = new Policy(() => site.isOnline);
  policy.pacer.pace = pace;
  const cache = new Map();
  const recorded = [];
  const sender = new Sender(policy.states, {
    byWorker: (_origin, request, signal) => answer(request, signal, "worker"),
    byOpenTab: async (request, signal) =>
      site.hasOpenTab ? answer(request, signal, "tab") : undefined,
  });
  const scheduler = new Scheduler({
    policy,
    sender,
    cache,
    onAnswer: (key) => recorded.push(key),
    onStateChange: () => undefined,
  });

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
      switchOffs: () =>
        heard.flatMap(({ type, kinds, cause }) =>
          type === "switchedOff" ? [[kinds[0], cause]] : [],
        ),
      /** A market tab stops for either. */
      stops: () => heard.flatMap(({ cause }) => cause ?? []),
      keysWith: (status) =>
        results()
          .filter(
            ([key, result]) =>
              /^\d/.test(key) && toRateState(asRateResult(result)).status === status,
          )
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

  return { scheduler, policy, sender, site, sent, cache, recorded, openTab, scan };
}
