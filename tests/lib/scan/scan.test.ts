import { expect, test } from "vitest";

import { pagesWithin, uniqueCreators } from "~lib/scan/coverage";
import { Interruption } from "~lib/scan/interruption";
import { secondsLeft } from "~lib/scan/progress";
import { readPageLimit } from "~lib/scan/range";
import { runScan } from "~lib/scan/run-scan";

import { creator, idOf, listPage } from "../../support/fixtures";

async function scan({ limit = Infinity, failure = undefined }) {
  const pages = new Map([[1, listPage(1, [])]]);
  const steps = [];
  const parts = {
    limit,
    pages: () => pages,
    async loadPage(number) {
      if (failure && number === 3) throw new Interruption(failure);
      steps.push(number);
      pages.set(number, listPage(number, [], number < 4));
    },
    returnHome: async () => void steps.push("home"),
    awaitRates: async () => void steps.push("rates"),
  };
  return [await runScan(parts, new AbortController().signal), ...steps];
}

test.for([
  [{}, [undefined, 2, 3, 4, "rates", "home"]],
  [{ limit: 2 }, [undefined, 2, "rates", "home"]],
  [{ failure: "pageFailed" }, ["pageFailed", 2, "rates", "home"]],
  [{ failure: "captcha" }, ["captcha", 2]],
  [{ failure: "searchChanged" }, ["searchChanged", 2]],
])("a scan with %j", async ([options, expected]) => expect(await scan(options)).toEqual(expected));

test("creators are kept once, in first-seen order", () => {
  const pages = new Map([
    [2, listPage(2, [creator(3), creator(1)])],
    [1, listPage(1, [creator(1), creator(2)])],
  ]);
  expect(uniqueCreators(pagesWithin(pages, Infinity)).map(({ id }) => id)).toEqual(
    [1, 2, 3].map(idOf),
  );
});

test.for([
  ["7", 7],
  [" １２ ", 12],
  ["前 3 页", 3],
  ["0", undefined],
  ["1.5", undefined],
  ["1001", undefined],
  ["", undefined],
])("the custom range %j", ([typed, limit]) => expect(readPageLimit("custom", typed)).toBe(limit));

test("the time left follows the pace at first, and then the speed so far", () => {
  const left = { pages: 5, creators: 100 };
  expect(secondsLeft("standard", 1, { pages: 1, creators: 20 }, left)).toBe(20);
  expect(secondsLeft("standard", 4, { pages: 5, creators: 100 }, left)).toBe(4);
});
