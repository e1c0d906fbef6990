import "~tests/support/fresh-database";

import { expect, test } from "vitest";

import { BUCKET_SIZE, bucketOf } from "~lib/creators/fact-records";
import { clearFacts, onFactsChange, readFacts, recordFacts } from "~lib/creators/fact-store";
import { idOf } from "~tests/support/fixtures";

const priced = (price, at) => ({ prices: { value: { price }, at } });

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
  const ids = [];
  for (let number = 0; ids.length <= BUCKET_SIZE; number++)
    if (bucketOf(idOf(number)) === 7) ids.push(idOf(number));
  await recordFacts(ids.slice(0, -1).map((id) => [id, priced(1, 1)]));
  await recordFacts([ids[0], ids.at(-1)].map((id) => [id, priced(2, 2)]));
  expect([...(await readFacts(ids)).keys()]).toEqual(ids.toSpliced(1, 1));
});
