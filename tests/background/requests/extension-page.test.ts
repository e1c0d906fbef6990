import { expect, test } from "vitest";

import { faults } from "~demo/site/faults";

import { keys, setUp } from "./support";

const PAGE = { id: 99, origin: undefined };
const both = (count) => keys(1, count).flatMap((key, index) => [`profile:${index + 1}`, key]);
const profilesOf = (tab) => tab.results().filter(([key]) => key.startsWith("profile"));
const refusing = (fault) => ({ intercept: ({ via }) => (via === "worker" ? fault : undefined) });

test("rates and profiles share the four lanes, at one request each", async () => {
  const { site, sent, scan } = setUp();
  const tab = await scan(both(30), PAGE);
  expect([tab.results().length, sent.length, site.maxInFlight]).toEqual([60, 60, 4]);
  expect(profilesOf(tab)[0]).toMatchObject([
    "profile:1",
    { value: { name: "达人1", region: "浙江 杭州", types: [], themes: [] } },
  ]);
});

test.for([faults.refused(), faults.empty()])(
  "an unknown id is not found, and its rates are not asked for: %#",
  async (fault) => {
    for (const count of [1, 3, 60]) {
      const { sent, scan } = setUp({
        intercept: ({ id }) => (id === 1 || id > 30 ? fault : undefined),
      });
      const tab = await scan(both(count), PAGE);
      const unknown = profilesOf(tab).filter(([, { failure }]) => failure === "notFound");
      expect(unknown).toHaveLength(count === 60 ? 31 : 1);
      expect([tab.results().length, tab.halts()]).toEqual([2 * count, []]);
      expect(
        sent.filter(({ endpoint, id }) => endpoint === "ase" && (id === 1 || id > 30)),
      ).toEqual([]);
    }
  },
);

test.for([faults.refused(), faults.empty()])(
  "holding back is not 'not found': %#",
  async (fault) => {
    const { site, scan } = setUp();
    await scan(keys(1, 1));
    site.intercept = () => fault;
    const tab = await scan(keys(2, 5, "profile"), PAGE);
    expect([tab.results(), tab.switchOffs().length]).toEqual([[], 1]);
  },
);

test("a profile with an empty body is asked for once more", async () => {
  const { scan } = setUp({
    intercept: ({ number }) => (number === 6 ? { status: 200, body: "" } : undefined),
  });
  const tab = await scan(keys(1, 8, "profile"), PAGE);
  expect(tab.results().filter(([, { value }]) => value)).toHaveLength(8);
});

test.for([{ status: 403 }, faults.html(), faults.loggedOut(), faults.refused()])(
  "an open tab asks for a refused worker: %#",
  async (fault) => {
    const { site, scan } = setUp(refusing(fault));
    site.hasOpenTab = true;
    const tab = await scan(both(10), PAGE);
    expect(tab.results().map(([, { failure }]) => failure)).toEqual(Array(20).fill(undefined));
  },
);

test.for([{ status: 403 }, faults.html()])(
  "with no tab open, the page is told: %#",
  async (fault) => {
    const { scheduler, site, sent, scan } = setUp(refusing(fault));
    const tab = await scan(keys(1, 100), PAGE);
    expect(scheduler.halts.cause).toBeUndefined();
    expect(tab.switchOffs()).toContainEqual(["30", "noTab"]);
    expect(tab.results()).toEqual([]);
    expect(sent.length).toBeLessThanOrEqual(20);
    site.hasOpenTab = true;
    expect((await scan(keys(1, 100), PAGE)).keysWith("success")).toHaveLength(100);
  },
);

test("with no tab and no login, the cause is the login", async () => {
  const { sent, scan } = setUp({ intercept: faults.loggedOut });
  expect((await scan(both(100), PAGE)).halts()).toEqual(["login"]);
  expect(sent.length).toBeLessThanOrEqual(8);
});

test("a page is told of a captcha once before it may carry on", async () => {
  const { scheduler, openTab } = setUp();
  scheduler.noteRefusal({ failure: "captcha" });
  scheduler.noteFreshStart(openTab(PAGE));
  expect(scheduler.halts.cause).toBe("captcha");
  scheduler.noteFreshStart(openTab(PAGE));
  expect(scheduler.halts.cause).toBeUndefined();
});

test("answered profiles do not hide failing rates, and failing profiles do not stop the rates", async () => {
  const failing = (isProfile) =>
    setUp({
      intercept: ({ endpoint }) =>
        (endpoint === "profile") === isProfile ? { status: 404 } : undefined,
    }).scan(both(100), PAGE);
  expect((await failing(false)).switchOffs()).toEqual([["30", "gone"]]);
  expect((await failing(true)).keysWith("success")).toEqual(keys(1, 100));
});
