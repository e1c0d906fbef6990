import { expect, test, vi } from "vitest";

import { readFacts } from "~lib/creators/fact-store";
import { scanOf } from "~demo/saved-scan";
import { makeCreators } from "~demo/site/data/creators";
import { dismissEvicted, readEvicted } from "~lib/library/evicted-scans";
import { listScans, readScan } from "~lib/library/read-scans";
import { deleteScan, MAX_SCANS, putScanBack } from "~lib/library/remove-scans";
import { renameScan, saveScan } from "~lib/library/save-scan";
import { database } from "~lib/storage/database";

import { creator, idOf, listPage } from "../../support/fixtures";
import { failWritesTo } from "../../support/fresh-database";

const creators = makeCreators(45);
const scan = (id, head = {}) => scanOf(creators, { id, ...head });
const storedIds = async () => (await listScans()).map(({ head }) => head.id);

test("a scan saved page by page reads back whole, and a repeated save adds nothing", async () => {
  const { head, pages, results } = scan("a");
  for (const [index, page] of [...pages.entries(), [2, pages[2]]]) {
    const running = { ...head, unfinished: "reloaded" };
    const own = results.slice(index * 20, index * 20 + 20);
    await saveScan({ head: running, searchKey: "secret words", pages: [page], results: own });
  }
  expect((await readScan("a")).head.unfinished).toBe("reloaded");
  await saveScan({ head, pages: [], results: [] });
  expect(await readScan("a")).toMatchObject({
    head: { unfinished: undefined },
    pages,
    results,
  });
  expect(await listScans()).toMatchObject([{ count: 45, pageCount: 3 }]);
  expect(JSON.stringify(await listScans())).not.toContain("secret");
});

test("saving a later page reads none of the earlier ones", async () => {
  const { head, pages, results } = scan("a");
  await saveScan({ head, pages: pages.slice(0, 2), results });
  const reads = vi.spyOn(IDBObjectStore.prototype, "getAll");
  await saveScan({ head, pages: pages.slice(2), results: [] });
  expect(reads.mock.contexts.map(({ name }) => name)).toEqual(["scans"]);
});

test("a failed write is reported, stores nothing, and leaves the scan unfinished", async () => {
  const { head, pages, results } = scan("a");
  await saveScan({ head, pages: [pages[0]], results });
  const fault = failWritesTo("scanPages");
  expect(await saveScan({ head, pages: [pages[1]], results: [] })).toEqual({
    isSaved: false,
    error: expect.any(String),
  });
  fault.mockRestore();
  await saveScan({ head, pages: [pages[2]], results: [] });
  expect(await readScan("a")).toMatchObject({
    head: { unfinished: "reloaded" },
    summary: { count: 25 },
  });
});

test("a later failure or empty answer does not replace rates", async () => {
  const whole = scan("a");
  await saveScan(whole);
  await saveScan({ ...whole, results: [[whole.results[0][0], { failure: "timeout" }]] });
  await saveScan({
    ...whole,
    results: [[whole.results[0][0], { figures: {}, at: Date.now() + 1 }]],
  });
  expect((await readScan("a")).results).toEqual(whole.results);
});

test("the newest 50 scans are kept, even when the clock runs backwards", async () => {
  for (let id = 0; id <= MAX_SCANS; id++) {
    vi.useFakeTimers({ toFake: ["Date"], now: 1e12 - id * 1000 });
    await saveScan(scanOf(creators.slice(0, 1), { id: `${id}` }));
  }
  expect(await storedIds()).toEqual(Array.from({ length: 50 }, (_, index) => `${50 - index}`));
  expect(await (await database()).count("scanPages")).toBe(50);
});

test("a named scan is never removed for room, and those that go are told of until dismissed", async () => {
  const save = (id) => saveScan(scanOf(creators.slice(0, 1), { id: `${id}` }));
  await save("named");
  await renameScan("named", "春季");
  for (let id = 0; id < MAX_SCANS; id++) await save(id);
  expect(await readEvicted()).toBeUndefined();
  await Promise.all([save("a"), save("b")]);
  expect((await storedIds()).slice(-2)).toEqual(["2", "named"]);
  expect(await readEvicted()).toMatchObject({
    count: 2,
    latest: [{ id: "1" }, { id: "0" }],
  });
  await dismissEvicted();
  expect(await readEvicted()).toBeUndefined();
});

test("the oldest scans go beyond 100,000 rows", async () => {
  for (const [id, count] of Object.entries({ a: 50_000, b: 49_955 })) {
    await saveScan(scan(id));
    await (await database()).put("scans", { ...(await listScans())[0], count });
  }
  await saveScan(scan("c"));
  expect(await storedIds()).toEqual(["c", "b", "a"]);
  await saveScan(scan("d"));
  expect(await storedIds()).toEqual(["d", "c", "b"]);
});

test("a deleted scan is not brought back in part by its tab, and can be put back", async () => {
  await saveScan(scan("a"));
  await renameScan("a", "春季");
  const before = await readScan("a");
  const removed = await deleteScan("a");
  expect(await saveScan(scan("a"))).toEqual({ isSaved: false, isGone: true });
  expect(await listScans()).toEqual([]);
  await putScanBack(removed);
  expect(await readScan("a")).toEqual(before);
  expect(before.summary.name).toBe("春季");
});

test("a creator's figures come from the newest scan that has any", async () => {
  const seen = [{ follower: 1 }, { follower: 2 }, {}];
  for (const [listAt, fields] of seen.entries()) {
    const pages = [listPage(1, [{ ...creator(1, "甲", fields), listAt }])];
    await saveScan({ ...scan(`${listAt}`), pages });
  }
  const found = await readFacts([idOf(1), idOf(2)]);
  expect([...found]).toMatchObject([[idOf(1), { list: { value: { name: "甲", followers: 2 } } }]]);
});
