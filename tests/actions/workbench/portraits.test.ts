import { afterEach, expect, test, vi } from "vitest";

import {
  continuePortraits,
  fetchPortraits,
  stopPortraits,
} from "~actions/workbench/portraits/fetch-portraits";
import { followPortraits } from "~actions/workbench/portraits/follow-portraits";
import { closePortraits, openCard, retryParts } from "~actions/workbench/portraits/open-portraits";
import { faults } from "~demo/site/faults";
import { rowFromFacts } from "~lib/creators/to-row";
import {
  clearAskedCreators,
  MAX_ASKED_CREATORS,
  readAskedCreators,
  saveAskedCreators,
} from "~lib/portraits/asked-creators";
import { addCounts, portraitColumns } from "~lib/portraits/columns";
import { columnText } from "~lib/results/columns";
import { resetStores } from "~stores/create-store";
import { usePortraits } from "~stores/workbench/portraits";
import { describeJob } from "~ui/workbench/portraits/describe-job";

import { runFor, settled, startFakeWorker } from "../../support/fake-worker";

const DAY = 86_400_000;
const state = () => usePortraits.getState();
const endpointsOf = (sent) =>
  sent
    .splice(0)
    .map(({ endpoint }) => endpoint)
    .sort();
const said = () =>
  describeJob(state().job, state().facts, state().parts)
    .map(({ text }) => text)
    .join("");

function row(id, at = Date.now()) {
  const list = { value: { name: `达人${id}`, region: "", types: [], themes: [], price: 900 }, at };
  return rowFromFacts(String(id), { list, rates30: { value: { single: "1%" }, at } }, 30);
}
const rows = (count) => Array.from({ length: count }, (_, index) => row(index + 1));

async function look(one) {
  openCard(one);
  await runFor(3000);
}

afterEach(() => {
  closePortraits();
  resetStores();
});

test("a card asks for what is missing, then for nothing, then for what has aged", async () => {
  const { sent } = await startFakeWorker();
  const first = row(1);
  await look(first);
  expect(endpointsOf(sent)).toEqual(["ase", "seed", "seed", "videos", "viewers"]);
  resetStores();
  await look(first);
  expect([sent, state().videos.value.personal.length, state().parts.size]).toEqual([[], 1, 0]);

  vi.setSystemTime(Date.now() + 2 * DAY);
  await look(first);
  expect(endpointsOf(sent)).toEqual(["ase", "ase", "prices", "seed", "seed"]);
  vi.setSystemTime(Date.now() + 6 * DAY);
  await look(first);
  expect(endpointsOf(sent)).toEqual(expect.arrayContaining(["videos", "viewers"]));
});

test("where the rates bring the counts, they are not asked for apart", async () => {
  const { sent } = await startFakeWorker({
    intercept: ({ endpoint }) => (endpoint === "ase" ? { status: 404 } : undefined),
  });
  await look(row(1, Date.now() - 2 * DAY));
  expect(sent.filter(({ endpoint }) => endpoint === "seed")).toHaveLength(2);
  expect(addCounts([row(1)], state().facts)[0].rates.figures.newA3).toBe(">15,000");
});

test("a part fails and is retried by itself, and a failure replaces nothing", async () => {
  const { site, sent } = await startFakeWorker();
  await look(row(1));
  vi.setSystemTime(Date.now() + 8 * DAY);
  site.intercept = ({ endpoint }) => (endpoint === "viewers" ? { status: 404 } : undefined);
  await look(row(1));
  expect([...state().parts]).toEqual([["viewers:1", "gone"]]);
  expect(state().facts.get("1").viewers.value.gender).toEqual([["female", 1]]);
  site.intercept = undefined;
  sent.length = 0;
  retryParts(row(1), ["viewers"]);
  await runFor(500);
  expect([endpointsOf(sent), state().parts.size]).toEqual([["viewers"], 0]);
});

test("after a captcha, opening a card sends nothing", async () => {
  const { sent } = await startFakeWorker({ intercept: faults.captcha });
  await look(row(1));
  sent.length = 0;
  await look(row(2));
  expect([sent, state().parts.get("viewers:2")]).toEqual([[], "captcha"]);
});

test("获取画像 takes 200, can be stopped and continued, and asks for nothing twice", async () => {
  const { sent } = await startFakeWorker({
    delayMs: 10,
    intercept: ({ id, endpoint }) =>
      id === 7 && endpoint === "viewers" ? faults.empty() : undefined,
  });
  const all = rows(203);
  const first = fetchPortraits(all);
  await runFor(60_000, () => sent.length > 100);
  stopPortraits();
  await settled(first);
  expect(said()).toMatch(/^画像未完成：已手动停止，还差 1\d\d 位/);
  await settled(continuePortraits());
  expect(said()).toMatch(/^已获取 199 位.*1 位在星图暂无.*另有 3 位/);
  expect(sent).toHaveLength(600);

  resetStores();
  const page = new AbortController();
  followPortraits(new Set(["6", "7", "201"]), page.signal);
  await runFor(200);
  page.abort();
  const [female] = portraitColumns(state().facts);
  expect([5, 6, 200].map((at) => columnText(female, all[at]))).toEqual(["100.00%", "", ""]);
});

test("an endpoint that is gone costs 获取画像 only its own columns, and is named", async () => {
  const { sent } = await startFakeWorker({
    intercept: ({ endpoint }) => (endpoint === "videos" ? { status: 404 } : undefined),
  });
  await settled(fetchPortraits(rows(40)));
  expect(said()).toMatch(/^画像未完成：星图的接口不可用.*近期视频有 40 位没有取到。$/);
  expect([...state().facts.values()].filter(({ viewers }) => viewers)).toHaveLength(40);
  expect(sent.filter(({ endpoint }) => endpoint === "videos").length).toBeLessThan(12);
});

test("counts fill their own period only, and not rates that are much newer", () => {
  const known = (kind, at) => new Map([["1", { [kind]: { value: { newA3: "5" }, at } }]]);
  const given = [row(1)];
  expect(addCounts(given, known("counts30", Date.now()))[0].rates.figures.newA3).toBe("5");
  expect(addCounts(given, known("counts90", Date.now()))).toBe(given);
  expect(addCounts(given, known("counts30", Date.now() - 8 * DAY))).toBe(given);
});

test("the record of who was asked about is bounded, and is cleared", async () => {
  vi.useRealTimers();
  await saveAskedCreators(["a", "b"], true);
  await saveAskedCreators(
    Array.from({ length: MAX_ASKED_CREATORS - 2 }, (_, id) => `${id}`),
    false,
  );
  await saveAskedCreators(["a", "c"], false);
  const asked = await readAskedCreators();
  expect([asked.size, ...["a", "b", "c"].map((id) => asked.get(id))]).toEqual([
    MAX_ASKED_CREATORS,
    true,
    undefined,
    false,
  ]);
  await clearAskedCreators();
  expect((await readAskedCreators()).size).toBe(0);
});
