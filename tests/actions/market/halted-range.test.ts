import "../../support/fresh-database";

import { expect, test } from "vitest";

import { recordResults, useCreators } from "~stores/creators";

import { listing, range, visitFakeMarket, whole } from "../../support/fake-market";

const everyone = range(0, 60);

test("a range whose rates a halt cut off is 未完成, though no scan was running", async () => {
  const market = await visitFakeMarket(listing(everyone));
  await market.export();
  market.view.setState({ range: "current", period: 90 });
  useCreators.setState({ halt: "captcha" });
  recordResults(everyone.slice(0, 20).map(({ id }) => [`90:${id}`, { failure: "captcha" }]));
  await market.export();
  expect(market.exports).toEqual([whole(60), { count: 20, unfinished: "captcha" }]);

  await market.continueScan();
  expect(market.collection()).toMatchObject({ failed: 0, loading: 0, unfinished: undefined });
  expect(market.exports).toHaveLength(2);
});
