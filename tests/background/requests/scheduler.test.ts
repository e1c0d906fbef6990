import { expect, test, vi } from "vitest";

import { rates } from "~lib/xingtu/resources/rates";

import { keys, pass, setUp } from "./support";

test("four at once across tabs, and one request however many ask", async () => {
  const { scheduler, sent, openTab } = setUp();
  const tabs = [openTab(), openTab()];
  for (const tab of tabs) scheduler.want(tab, keys(1, 10), "shown");
  expect(sent).toHaveLength(4);
  await pass(1000);
  expect(sent).toHaveLength(10);
  for (const tab of tabs) expect(tab.results()).toHaveLength(10);
});

test("the shown page goes before any tab's backlog", async () => {
  const { scheduler, sent, openTab } = setUp();
  scheduler.want(openTab(), keys(1, 50), "backlog");
  scheduler.want(openTab(), keys(101, 4), "shown");
  await pass(100);
  expect(sent.slice(4).map(({ id }) => id)).toEqual([101, 102, 103, 104]);
});

test("dropped work is cancelled", async () => {
  const { scheduler, sent, openTab } = setUp({ delayMs: 7000 });
  const tab = openTab();
  scheduler.want(tab, keys(1, 20), "shown");
  scheduler.remove(tab);
  await pass(5000);
  expect(sent.map(({ signal }) => signal.aborted)).toEqual([true, true, true, true]);
});

test("a request times out after 8 seconds, and the failure is not cached", async () => {
  const { scheduler, policy, cache, openTab } = setUp({ delayMs: 60_000 });
  const tab = openTab();
  policy.states.of(rates).endpoints.state.isProven = true;
  scheduler.want(tab, keys(1, 1), "shown");
  await pass(7999);
  expect(tab.results()).toEqual([]);
  await pass(1);
  expect(tab.results()).toEqual([["30:1", { failure: "timeout" }]]);
  expect(cache.size).toBe(0);
});

test.for([
  ["standard", 20, 5],
  ["careful", 1, 2],
])("the pace %s is a burst of %i, then %i a second", async ([pace, burst, perSecond]) => {
  const { scheduler, sent, openTab } = setUp({ pace, delayMs: 1 });
  scheduler.want(openTab(), keys(1, 200), "backlog");
  await pass(50);
  expect(sent).toHaveLength(burst);
  await pass(10_000);
  expect(sent).toHaveLength(burst + 10 * perSecond);
});

test("an incognito tab makes its own requests, four at once", () => {
  const { scheduler, sent, openTab } = setUp();
  const tab = openTab({ isIncognito: true });
  scheduler.want(tab, keys(1, 10), "shown");
  expect(sent.map(({ via }) => via)).toEqual(Array(4).fill("tab"));
});

test("Retry-After is honoured through a halt and a resume", async () => {
  const { scheduler, sent, openTab } = setUp();
  const tab = openTab();
  scheduler.noteRefusal({ failure: "throttled", retryAfterMs: 600_000 });
  expect(scheduler.halts.cause).toBe("throttled");
  scheduler.resume();
  scheduler.want(tab, keys(1, 1), "shown");
  await pass(599_000);
  expect(sent).toEqual([]);
  await pass(2000);
  expect(sent).toHaveLength(1);
});

test("all four lanes stay full to the end", async () => {
  const { scheduler, openTab } = setUp();
  const tab = openTab();
  scheduler.want(tab, keys(1, 200), "backlog");
  await pass(5000);
  expect(tab.results()).toHaveLength(200);
});

test("skipping the cache asks again, and renews it", async () => {
  const { scheduler, sent, cache, openTab, scan } = setUp();
  await scan(keys(1, 3));
  await scan(keys(1, 3));
  expect(sent).toHaveLength(3);
  scheduler.want(openTab(), keys(1, 3), "backlog", Date.now());
  await pass(100);
  expect(sent).toHaveLength(6);
  expect(cache.get("30:1").at).toBe(Date.now());
});

test("the last eight rates replies are kept as sent", async () => {
  const { sender, scan } = setUp();
  await scan([...keys(1, 12), "profile:13"]);
  expect(sender.log.replies.map(({ key }) => key)).toEqual(keys(5, 8));
  expect(sender.log.replies[0]).toMatchObject({
    path: "/gw/api/aggregator/get_author_ase_info",
    via: "worker",
    response: { status: 200, text: expect.stringContaining("1%以上") },
  });
});

test.for([-3_600_000, 3_600_000])("moving the clock by %i ms changes no wait", async (shift) => {
  const { scheduler, sent, openTab } = setUp({ pace: "careful", delayMs: 1 });
  const tab = openTab();
  scheduler.noteRefusal({ failure: "throttled", retryAfterMs: 30_000 });
  scheduler.want(tab, keys(1, 100), "backlog");
  vi.setSystemTime(Date.now() + shift);
  scheduler.run();
  await pass(29_900);
  expect(sent).toEqual([]);
  await pass(5000);
  vi.setSystemTime(Date.now() + shift);
  await pass(5000);
  expect(sent).toHaveLength(20);
});
