import { afterEach, expect, test, vi } from "vitest";

import { steadyNow } from "~background/requests/clock";
import { faults } from "~demo/site/faults";
import { prices } from "~lib/xingtu/resources/prices";

import { keys, pass, setUp } from "./support";

const PAGE = { id: 99, origin: undefined };
const failing = (name, fault) => ({
  intercept: ({ endpoint }) => (endpoint === name ? fault : undefined),
});
const sentTo = (sent, name) => sent.filter(({ endpoint }) => endpoint === name);
const withRates = (count, kind) =>
  keys(1, count).flatMap((key, index) => [`${kind}:${index + 1}`, key]);

afterEach(() => void vi.restoreAllMocks());

test.for([
  ["prices", { status: 404 }, "gone"],
  ["prices", faults.html(), "unreadable"],
  ["prices", faults.serverError(), "server"],
  ["prices", faults.tierLimit(), "tierLimit"],
  ["search", faults.tierLimit(), "tierLimit"],
  ["search", { status: 404 }, "gone"],
  ["profile", faults.empty(), "withheld"],
])("%s that fails is switched off alone, until a resume: %#", async ([name, fault, cause]) => {
  const { scheduler, site, sent, scan } = setUp();
  await scan(keys(500, 1));
  site.intercept = failing(name, fault).intercept;
  const tab = await scan(withRates(100, name), PAGE);
  expect([tab.switchOffs(), tab.halts()]).toEqual([[[name, cause]], []]);
  expect(tab.keysWith("success")).toEqual(keys(1, 100));
  const count = sentTo(sent, name).length;
  expect(count).toBeLessThanOrEqual(28);

  site.intercept = undefined;
  expect((await scan(keys(200, 1, name), PAGE)).switchOffs()).toEqual([[name, cause]]);
  expect(sentTo(sent, name)).toHaveLength(count);
  scheduler.resume();
  expect((await scan(keys(200, 1, name), PAGE)).results()[0][1]).toHaveProperty("value");
});

test("when every endpoint fails, all halts as early as for one", async () => {
  const { sent, scan } = setUp({ intercept: faults.serverError });
  expect((await scan(withRates(100, "prices"), PAGE)).halts()).toEqual(["server"]);
  expect(sent.length).toBeLessThanOrEqual(25);
});

test("searches and page turns share one gap, and take turns", async () => {
  const { scheduler, sent, openTab } = setUp({ pace: "standard" });
  const market = openTab();
  const turns = [];
  const askTurn = () => {
    market.turn = { ticket: 1, since: steadyNow() };
    scheduler.run();
  };
  market.post = ({ type }) => {
    if (type === "turn" && turns.push(performance.now()) < 4) setTimeout(askTurn, 300);
  };
  askTurn();
  scheduler.want(openTab(PAGE), keys(1, 2, "search"), "backlog");
  scheduler.want(openTab(PAGE), keys(3, 2, "search"), "backlog");
  await pass(20_000);
  const all = [...turns.map((at) => ["turn", at]), ...sent.map(({ at }) => ["search", at])];
  all.sort((a, b) => a[1] - b[1]);
  expect(all.map(([what]) => what)).toEqual(Array(4).fill(["search", "turn"]).flat());
  expect(Math.min(...all.slice(1).map(([, at], index) => at - all[index][1]))).toBe(2000);
});

test("searches go one at a time, and hold up neither the rates nor their check", async () => {
  const { scheduler, sent, openTab } = setUp({
    pace: "standard",
    intercept: ({ endpoint, id }) =>
      endpoint !== "search" && id === 9 ? faults.empty() : undefined,
  });
  const tab = openTab(PAGE);
  scheduler.want(tab, [...keys(1, 50, "search"), ...keys(1, 9)], "backlog");
  await pass(1000);
  expect([sentTo(sent, "search").length, tab.keysWith("missing")]).toEqual([1, ["30:9"]]);
});

test.for([{ status: 403 }, faults.html(), faults.loggedOut(), faults.refused()])(
  "a search that the worker may not make goes by a tab, and the rates do not: %#",
  async (fault) => {
    const { site, sent, scan } = setUp({
      intercept: ({ endpoint, via }) =>
        endpoint === "search" && via === "worker" ? fault : undefined,
    });
    site.hasOpenTab = true;
    await scan(keys(500, 1));
    const tab = await scan(withRates(10, "search"), PAGE);
    expect(tab.results().filter(([, { value }]) => value)).toHaveLength(20);
    expect(sentTo(sent, "search").map(({ via }) => via)).toEqual([
      "worker",
      ...Array(10).fill("tab"),
    ]);
    expect(sentTo(sent, "ase").filter(({ via }) => via === "tab")).toEqual([]);
  },
);

test("with no tab for the searches, the rates still come", async () => {
  const tab = await setUp(failing("search", { status: 403 })).scan(withRates(30, "search"), PAGE);
  expect([tab.switchOffs(), tab.keysWith("success")]).toEqual([[["search", "noTab"]], keys(1, 30)]);
});

test("no match is an answer, and needs no check", async () => {
  const body = JSON.stringify({ authors: [], base_resp: { status_code: 0 } });
  const { sent, scan } = setUp(failing("search", { status: 200, body }));
  const results = (await scan(keys(1, 30, "search"), PAGE)).results();
  expect(results.map(([, result]) => Object.keys(result))).toEqual(Array(30).fill(["value", "at"]));
  expect(sent).toHaveLength(30);
});

test.for([
  ["parser", () => vi.spyOn(prices.endpoints[0], "read")],
  ["request", () => vi.spyOn(prices.endpoints[0], "request")],
  ["test for emptiness", () => vi.spyOn(prices, "isEmpty")],
])("a %s that throws is logged, and holds up nothing", async ([, spy]) => {
  const log = vi.spyOn(console, "error").mockImplementation(() => undefined);
  spy().mockImplementation(() => JSON.parse("{"));
  const tab = await setUp().scan(withRates(50, "prices"), PAGE);
  expect(tab.switchOffs()).toEqual([["prices", "unexpected"]]);
  expect(tab.keysWith("success")).toEqual(keys(1, 50));
  expect(log).toHaveBeenCalled();
});

test("what is unconfirmed, or was asked by an incognito tab, becomes no fact", async () => {
  const { scheduler, recorded, scan } = setUp({
    intercept: ({ id }) => (id === 1 ? faults.empty() : undefined),
  });
  await scan(keys(1, 1));
  scheduler.remove(await scan(keys(2, 1), { isIncognito: true }));
  await scan(keys(3, 1));
  expect(recorded).toEqual(["30:3"]);
});
