import { expect, test, vi } from "vitest";

import { askFigures, hasFreshFigures } from "~actions/ask-figures";
import { fill } from "~actions/fill";
import { faults } from "~demo/site/faults";
import { readFacts } from "~lib/creators/fact-store";

import { runFor, settled, startFakeWorker } from "../support/fake-worker";

const ids = (count) => Array.from({ length: count }, (_, index) => String(index + 1));
const ratesOf = (count) => ids(count).map((id) => (ask) => ask("30", id));
const figuresOf = (count) =>
  ids(count).map((id) => (ask) => Promise.all([askFigures(ask, id), ask("30", id)]));
const start = (tasks, more = {}) => fill(tasks, { signal: new AbortController().signal, ...more });
const run = (tasks, more = {}) => settled(start(tasks, more));
const on = (name, fault) => ({
  intercept: ({ endpoint }) => (endpoint === name ? fault : undefined),
});
const WHOLE = { unfinished: undefined, rest: [] };

test("asks each question once, rates before searches, and has stored all when it ends", async () => {
  const { sent } = await startFakeWorker();
  expect(await run([...figuresOf(5), ...ratesOf(5)])).toEqual(WHOLE);
  expect(sent.map(({ endpoint }) => endpoint).join()).toMatch(/^(ase,){5}(search,?){5}$/);
  const facts = (await readFacts(["5"])).get("5");
  expect([facts.list.value.price, hasFreshFigures(facts)]).toEqual([900, true]);
  expect(await run([])).toEqual(WHOLE);
});

test.for([
  faults.tierLimit(),
  { status: 403 },
  { status: 200, body: '{"authors":[{"star_id":"99"}]}' },
])("figures fall back on the profile and the prices, and are whole: %#", async (fault) => {
  await startFakeWorker(on("search", fault));
  expect(await run(figuresOf(6))).toEqual(WHOLE);
  const facts = (await readFacts(["6"])).get("6");
  expect(facts).toMatchObject({
    profile: { value: { name: "达人6" } },
    prices: { value: { price: 800 } },
    plays: { value: { expectedPlays: 40_000, cpm: 20 } },
  });
  expect([facts.list, hasFreshFigures(facts)]).toEqual([undefined, true]);
});

test.for([
  ["captcha", ({ number }) => number > 8 && faults.captcha()],
  ["withheld", ({ number }) => number > 8 && faults.empty()],
  ["server", ({ id }) => id > 27 && faults.serverError()],
  ["gone", () => ({ status: 404 })],
  ["unconfirmed", () => faults.empty()],
])("a job that meets %s is not whole, and its rest finishes it", async ([cause, intercept]) => {
  const { site, sent } = await startFakeWorker({
    intercept: (call) => intercept(call) || undefined,
  });
  const { unfinished, rest } = await run(ratesOf(30));
  expect(unfinished).toBe(cause);
  site.intercept = undefined;
  const before = sent.length;
  expect(await run(rest)).toEqual(WHOLE);
  expect(sent.length - before).toBe(rest.length);
  expect((await readFacts(ids(30))).size).toBe(30);
});

test("a creator with no rates, a refused one and an unknown id are answers", async () => {
  await startFakeWorker({
    intercept: ({ id, endpoint }) =>
      id === 4 || (id === 2 && endpoint !== "profile")
        ? faults.refused()
        : id === 3 && endpoint !== "profile"
          ? faults.empty()
          : undefined,
  });
  const tasks = ids(4).map((id) => (ask) => Promise.all([ask("profile", id), ask("30", id)]));
  expect(await run(tasks)).toEqual(WHOLE);
});

test("one creator who fails is no outage, unless nobody else was answered", async () => {
  await startFakeWorker({ intercept: ({ id }) => (id === 1 ? faults.serverError() : undefined) });
  const tasks = ratesOf(5);
  expect(await run(tasks)).toEqual({ unfinished: undefined, rest: [tasks[0]] });
  expect((await run([tasks[0]])).unfinished).toBe("server");
});

test("what could not be confirmed at first is asked again once it can", async () => {
  await startFakeWorker({ intercept: ({ id }) => (id <= 25 ? faults.empty() : undefined) });
  expect(await run(ratesOf(30))).toEqual(WHOLE);
});

test("a stopped refresh says how far it got, and continuing repeats nothing", async () => {
  const { sent } = await startFakeWorker({ pace: "careful" });
  chrome.runtime.sendMessage.mockResolvedValueOnce({ value: "careful" });
  const [stopper, onProgress, tasks] = [new AbortController(), vi.fn(), ratesOf(10)];
  const first = start(tasks, { signal: stopper.signal, onProgress });
  await runFor(2000);
  expect(onProgress).toHaveBeenLastCalledWith({
    done: 4,
    total: 10,
    secondsLeft: 3,
    isPaused: false,
  });
  stopper.abort();
  expect(await settled(first)).toEqual({ unfinished: "stopped", rest: tasks.slice(4) });

  await runFor(1000);
  const [freshSince, before] = [Date.now(), sent.length];
  await run(tasks.slice(0, 2), { freshSince });
  expect(await run(tasks, { freshSince })).toEqual(WHOLE);
  expect(sent.length - before).toBe(10);
});

test("goes on after a stopped worker, and after Back", async () => {
  const { page, restart } = await startFakeWorker();
  const filled = start(ratesOf(40));
  await runFor(300);
  await restart();
  await runFor(500);
  for (const type of ["pagehide", "pageshow"]) page.dispatchEvent(new Event(type));
  expect(await settled(filled)).toEqual(WHOLE);
});

test("work that lifts no halt sends nothing during one", async () => {
  const { site, sent } = await startFakeWorker({ intercept: faults.captcha });
  await run(ratesOf(1));
  site.intercept = undefined;
  expect((await run(ratesOf(1), { liftsHalt: false })).unfinished).toBe("captcha");
  expect(sent).toHaveLength(1);
});

test("a task that throws, and answers that cannot be stored, are called what they are", async () => {
  vi.spyOn(console, "error").mockImplementation(() => undefined);
  const { sent } = await startFakeWorker();
  const broken = async () => JSON.parse("{");
  expect(await run([broken, ...ratesOf(1)])).toEqual({ unfinished: "unexpected", rest: [broken] });

  vi.spyOn(IDBObjectStore.prototype, "put").mockImplementation(() => {
    throw new DOMException("Full", "QuotaExceededError");
  });
  const tasks = ratesOf(100).slice(1);
  expect(await run(tasks)).toEqual({
    unfinished: "notStored",
    rest: tasks,
    saveFailure: expect.stringContaining("磁盘空间不足"),
  });
  expect(sent.length).toBeLessThan(30);
  expect(await run(tasks, { mayGoUnstored: true })).toEqual(WHOLE);
});
