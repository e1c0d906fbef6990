import "../../support/fresh-database";

import { expect, test } from "vitest";

import { useCreators } from "~stores/creators";

import { listing, range, visitFakeMarket, whole } from "../../support/fake-market";

const visit = (change?) => visitFakeMarket(listing(range(0, 60), change), { hasPager: false });

async function turn(market, pages) {
  for (const page of pages) await market.turnTo(page);
}

test("the page on screen need not be turned to again", async () => {
  const market = await visit();
  await market.turnTo(2);
  await market.export();
  await turn(market, [1, 3]);
  expect(market.exports).toEqual([whole(60)]);
});

test("a count that drifts does not throw away the pages turned so far", async () => {
  const market = await visit((page) => ({ total: page % 2 ? 58 : 62 }));
  await market.export();
  await turn(market, [2, 3]);
  expect(market.exports).toEqual([whole(60)]);
});

test("a shortfall is exported after each reading, and never asks for the next by itself", async () => {
  const market = await visit((page) => (page === 3 ? { creators: range(0, 20) } : {}));
  const short = { count: 40, unfinished: "shortfall" };
  await market.export();
  await turn(market, [2, 3]);
  expect(market.exports).toEqual([short]);
  await market.continueScan();
  await turn(market, [1, 2, 3]);
  expect(market.exports).toEqual([short, short]);
});

test("turning to the last page does not lift a captcha's halt", async () => {
  const market = await visit();
  await market.export();
  useCreators.setState({ halt: "captcha" });
  await turn(market, [2, 3]);
  expect([useCreators.getState().halt, market.exports]).toEqual(["captcha", []]);
  await market.continueScan();
  expect(market.exports).toEqual([whole(60)]);
});
