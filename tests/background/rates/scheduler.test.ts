import { afterEach, beforeEach, expect, test, vi } from "vitest";

import { Policy } from "~background/rates/policy";
import { Scheduler } from "~background/rates/scheduler";
import { Tab } from "~background/rates/tab";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const keys = (from, count) => Array.from({ length: count }, (_, index) => `30:${from + index}`);

function setUp({ pace = "fast", delayMs = 100 } = {}) {
  const policy = new Policy(() => true);
  policy.pacer.pace = pace;
  const sent = [];
  const cache = new Map();
  const request = (_origin, { authorId }, signal) =>
    new Promise((resolve) => {
      sent.push({ id: Number(authorId), signal });
      setTimeout(() => resolve({ figures: { single: "<0.02%" } }), delayMs);
      signal.addEventListener("abort", () => resolve({ failure: "timeout" }));
    });
  const scheduler = new Scheduler({ policy, cache, request, onStateChange: () => undefined });
  const openTab = (isIncognito = false) => {
    const heard = [];
    const tab = new Tab({ id: 1, origin: "https://www.xingtu.cn", isIncognito }, (message) =>
      heard.push(message),
    );
    scheduler.add(tab);
    return Object.assign(tab, {
      heard,
      results: () => heard.flatMap(({ results = [] }) => results),
    });
  };
  return { scheduler, sent, cache, openTab };
}

test("four at once across tabs, and one request however many ask", async () => {
  const { scheduler, sent, openTab } = setUp();
  const tabs = [openTab(), openTab()];
  for (const tab of tabs) scheduler.want(tab, keys(1, 10), "shown");
  expect(sent).toHaveLength(4);
  await vi.advanceTimersByTimeAsync(1000);
  expect(sent).toHaveLength(10);
  for (const tab of tabs) expect(tab.results()).toHaveLength(10);
});

test("the shown page goes before any tab's backlog", async () => {
  const { scheduler, sent, openTab } = setUp();
  scheduler.want(openTab(), keys(1, 50), "backlog");
  scheduler.want(openTab(), keys(101, 4), "shown");
  await vi.advanceTimersByTimeAsync(100);
  expect(sent.slice(4).map(({ id }) => id)).toEqual([101, 102, 103, 104]);
});

test("dropped work is cancelled", async () => {
  const { scheduler, sent, openTab } = setUp({ delayMs: 7000 });
  const tab = openTab();
  scheduler.want(tab, keys(1, 20), "shown");
  scheduler.remove(tab);
  await vi.advanceTimersByTimeAsync(5000);
  expect(sent.map(({ signal }) => signal.aborted)).toEqual([true, true, true, true]);
});

test("a request times out after 8 seconds, and the failure is not cached", async () => {
  const { scheduler, cache, openTab } = setUp({ delayMs: 60_000 });
  const tab = openTab();
  scheduler.dependencies.policy.endpoints.state.isProven = true;
  scheduler.want(tab, keys(1, 1), "shown");
  await vi.advanceTimersByTimeAsync(7999);
  expect(tab.results()).toEqual([]);
  await vi.advanceTimersByTimeAsync(1);
  expect(tab.results()).toEqual([["30:1", { failure: "timeout" }]]);
  expect(cache.size).toBe(0);
});

test.for([
  ["standard", 20, 5],
  ["careful", 1, 2],
])("the pace %s is a burst of %i, then %i a second", async ([pace, burst, perSecond]) => {
  const { scheduler, sent, openTab } = setUp({ pace, delayMs: 1 });
  scheduler.want(openTab(), keys(1, 200), "backlog");
  await vi.advanceTimersByTimeAsync(50);
  expect(sent).toHaveLength(burst);
  await vi.advanceTimersByTimeAsync(10_000);
  expect(sent).toHaveLength(burst + 10 * perSecond);
});

test("an incognito tab makes its own requests, four at once", () => {
  const { scheduler, sent, openTab } = setUp();
  const tab = openTab(true);
  scheduler.want(tab, keys(1, 10), "shown");
  expect(sent).toEqual([]);
  expect(tab.heard.map(({ type }) => type)).toEqual(Array(4).fill("fetch"));
});

test("Retry-After is honoured through a halt and a resume", async () => {
  const { scheduler, sent, openTab } = setUp();
  const tab = openTab();
  scheduler.noteRefusal({ failure: "throttled", retryAfterMs: 600_000 });
  expect(scheduler.halt.cause).toBe("throttled");
  scheduler.resume();
  scheduler.want(tab, keys(1, 1), "shown");
  await vi.advanceTimersByTimeAsync(599_000);
  expect(sent).toEqual([]);
  await vi.advanceTimersByTimeAsync(2000);
  expect(sent).toHaveLength(1);
});
