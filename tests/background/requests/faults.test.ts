import { expect, test } from "vitest";

import { faults } from "~demo/site/faults";

import { keys, pass, setUp } from "./support";

const after = (count, fault) => ({
  intercept: ({ number }) => (number > count ? fault : undefined),
});

test.for([
  ["a captcha", faults.captcha(), "captcha", 4],
  ["status 11001", faults.loggedOut(), "login", 4],
  ["HTTP 401", { status: 401 }, "login", 4],
  ["a redirect to the login page", faults.loginRedirect(), "login", 4],
  ["429", faults.throttled(1), "throttled", 35],
  ["5xx", faults.serverError(), "server", 35],
  ["HTML", faults.html(), "unreadable", 35],
  ["no reply", { hang: true }, "timeout", 35],
])("endless %s halts after few requests, and resuming finishes", async ([, fault, cause, most]) => {
  const { scheduler, site, sent, cache, scan } = setUp(after(25, fault));
  const tab = await scan(keys(1, 100));
  expect([tab.stops(), cache.size]).toEqual([[cause], 25]);
  expect(sent.length).toBeLessThanOrEqual(25 + most);

  const count = sent.length;
  expect((await scan(keys(1, 100))).stops()).toEqual([cause]);
  expect(sent).toHaveLength(count);
  site.intercept = undefined;
  scheduler.resume();
  expect((await scan(keys(1, 100))).keysWith("success")).toEqual(keys(1, 100));
});

const datedHeaders = {
  date: "Mon, 01 Jan 2001 00:00:00 GMT",
  "retry-after": "Mon, 01 Jan 2001 00:00:07 GMT",
};

test.for([
  ["Retry-After", faults.throttled(3), 3000],
  ["no Retry-After", faults.throttled(), 2000],
  ["a date by the site's own clock", { status: 429, headers: datedHeaders }, 7000],
])("429 with %s pauses, then finishes", async ([, fault, pauseMs]) => {
  const { sent, scan } = setUp({ intercept: ({ number }) => (number === 29 ? fault : undefined) });
  const tab = await scan(keys(1, 60));
  expect(tab.keysWith("success")).toEqual(keys(1, 60));
  expect(sent[32].at - sent[28].at).toBe(100 + pauseMs);
  expect(tab.heard).toContainEqual({ type: "paused", forMs: pauseMs });
});

test("a short run of 5xx costs nobody their rates", async () => {
  const { scan } = setUp({
    intercept: ({ number }) => (number > 30 && number <= 38 ? faults.serverError() : undefined),
  });
  expect((await scan(keys(1, 60))).keysWith("success")).toEqual(keys(1, 60));
});

test("creators who always get a 5xx take nobody else down with them", async () => {
  const { scan } = setUp({
    intercept: ({ id }) => (id >= 30 && id % 30 < 3 ? faults.serverError() : undefined),
  });
  const tab = await scan(keys(1, 100));
  expect(tab.keysWith("failed")).toEqual([30, 60, 90].flatMap((from) => keys(from, 3)));
  expect([tab.results().length, tab.halts()]).toEqual([100, []]);
});

test("going offline halts at once", async () => {
  const { site, sent, scan } = setUp(after(8, { drop: true }));
  site.isOnline = false;
  expect((await scan(keys(1, 60))).halts()).toEqual(["network"]);
  expect(sent).toHaveLength(12);
});

test.for([
  { status: 403 },
  faults.loggedOut(),
  faults.loginRedirect(),
  faults.html(),
  faults.refused(),
])("a site that refuses the worker is asked by the tab: %#", async (refusal) => {
  const { site, sent, scan } = setUp({
    intercept: ({ via }) => (via === "worker" ? refusal : undefined),
  });
  expect((await scan(keys(1, 200))).keysWith("success")).toEqual(keys(1, 200));
  expect(sent.filter(({ via }) => via === "tab")).toHaveLength(200);
  expect(sent.length).toBeLessThanOrEqual(220);
  expect(site.maxInFlight).toBe(4);
});

test("a lost login is not mistaken for a refused worker", async () => {
  const { sent, scan } = setUp(after(0, faults.loggedOut()));
  expect((await scan(keys(1, 20))).halts()).toEqual(["login"]);
  expect(sent).toHaveLength(5);
});

test("requests that Chrome blocks after a 5xx go by the tab; other network errors do not", async () => {
  for (const [first, via] of [
    [faults.serverError(), "tab"],
    [undefined, "worker"],
  ]) {
    const { sent, scan } = setUp({
      intercept: ({ number }) => ({ 6: first, 12: { drop: true } })[number],
    });
    expect((await scan(keys(1, 40))).keysWith("success")).toEqual(keys(1, 40));
    expect(sent.at(-1).via).toBe(via);
  }
});

test("another market tab lifts a captcha's halt only after ten minutes", async () => {
  const { scheduler, openTab } = setUp();
  scheduler.noteRefusal({ failure: "captcha" });
  const tab = openTab();
  await pass(599_000);
  scheduler.noteFreshStart(tab);
  expect(scheduler.halts.cause).toBe("captcha");
  await pass(1000);
  scheduler.noteFreshStart(tab);
  expect(scheduler.halts.cause).toBeUndefined();
});
