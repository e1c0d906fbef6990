import fc from "fast-check";
import { expect, test } from "vitest";

import { extractRates } from "~lib/detail/extract";
import { DetailVisits } from "~lib/detail/visits";

import { response, SEEDED } from "../../support/fixtures";

const RATES = {
  avg_search_after_view_rate: "0.5%-1%",
  personal_avg_search_after_view_rate: "<0.02%",
};
const pair = (label, value) => ({ label, value });

test.for([
  ["exact-key", { data: { deep: RATES } }],
  [
    "label-value",
    { cards: [[pair("单条视频看后搜率", "0.5%-1%"), pair("个人视频看后搜率", "<0.02%")]] },
  ],
  ["text-fallback", { note: "商单视频看后搜率：0.5%-1%，个人视频看后搜率为<0.02%" }],
])("%s", ([level, body]) =>
  expect(extractRates(body)).toMatchObject({ level, single: "0.5% - 1%", personal: "<0.02%" }),
);

test("rates from two cards or two objects are never paired", () => {
  expect(
    extractRates([[pair("单视频看后搜率", "1%")], [pair("个人视频看后搜率", "2%")]]),
  ).toBeUndefined();
  expect(
    extractRates([{ text: "单视频看后搜率 1%" }, { text: "个人视频看后搜率 2%" }]),
  ).toBeUndefined();
});

test("unrelated JSON gives nothing", () => {
  fc.assert(
    fc.property(fc.jsonValue(), (body) => void expect(extractRates(body)).toBeUndefined()),
    SEEDED,
  );
});

test("a reply that names another creator is marked, and is not cached", () => {
  const [logged, offered] = [[], []];
  const visits = new DetailVisits({
    log: (result) => logged.push(result),
    offerRates: (rates) => offered.push(rates),
  });
  visits.navigate(new URL("https://www.xingtu.cn/ad/creator/author-homepage/1"));
  const url = "https://www.xingtu.cn/gw/api/aggregator/get_author_ase_info?author_id=2&range=30";
  visits.receive({ id: 1, url, phase: "done", response: response(RATES) });
  visits.navigate(new URL("https://www.xingtu.cn/"));
  expect(logged).toMatchObject([{ success: false, idMismatch: true, pageStarId: "1" }]);
  expect(offered).toEqual([]);
});
