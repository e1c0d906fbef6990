import "~tests/support/fresh-database";

import { expect, test } from "vitest";

import { BUCKET_SIZE, bucketOf } from "~lib/creators/bucket";
import { clearFacts, onFactsChange, readFacts, recordFacts } from "~lib/creators/fact-store";
import { idOf } from "~tests/support/fixtures";

const priced = (price, at) => ({ prices: { value: { price }, at } });

function idsInOneBucket(count) {
  const ids = [];
  for (let number = 0; ids.length < count; number++)
    if (bucketOf(idOf(number)) === 7) ids.push(idOf(number));
  return ids;
}

test("keeps the latest of each kind, and tells open pages whose facts changed", async () => {
  const visit = new AbortController();
  const heard = new Promise((resolve) => onFactsChange(resolve, visit.signal));
  const rates = { rates30: { value: { single: "1%" }, at: 1 } };
  await Promise.all([priced(2, 2), rates, priced(1, 1)].map((one) => recordFacts([["1", one]])));
  expect(await readFacts(["1", "2"])).toEqual(new Map([["1", { ...priced(2, 2), ...rates }]]));
  expect(await heard).toEqual(["1"]);
  visit.abort();
  await clearFacts();
  expect((await readFacts(["1"])).size).toBe(0);
});

test("a full bucket forgets the creator who was written longest ago", async () => {
  const ids = idsInOneBucket(BUCKET_SIZE + 1);
  await recordFacts(ids.slice(0, -1).map((id) => [id, priced(1, 1)]));
  await recordFacts([ids[0], ids.at(-1)].map((id) => [id, priced(2, 2)]));
  expect([...(await readFacts(ids)).keys()]).toEqual(ids.toSpliced(1, 1));
});

test("creators who share a bucket keep their own figures, whichever of them each has", async () => {
  const ids = idsInOneBucket(3);
  const values = [{ name: "甲", price: 1 }, { cpm: 2, name: "乙", later: [3] }, { followers: 0 }];
  const entries = ids.map((id, index) => [id, { list: { value: values[index], at: 1, order: 2 } }]);
  for (const entry of entries) await recordFacts([entry]);
  expect([...(await readFacts(ids))]).toStrictEqual(entries);
});
