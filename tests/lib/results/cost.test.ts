import { expect, test } from "vitest";

import { buildCsv } from "~lib/export/csv";
import { COLUMN_IDS, columnHeader, columnText } from "~lib/results/columns";
import { sortRows } from "~lib/results/ranking";
import { readCreator } from "~lib/xingtu/creator";

import { idOf, row } from "../../support/fixtures";

const priced = (number, single, cpm = "27.8657") =>
  row(number, { single }, undefined, { prospective_20_60_cpm: cpm });

test.for([
  ["0.25% - 0.5%", "27.8657", "5.57 - 11.15"],
  ["<0.02%", "27.8657", ">139.33"],
  ["0 - 0.02%", "27.8657", ">139.33"],
  [">1%", "27.8657", "<2.79"],
  ["1%以上", "27.8657", "<2.79"],
  [0.0015, "27.8657", "18.58"],
  ["0.15%", "27.8657", "18.58"],
  [0, "27.8657", ""],
  ["很高", "27.8657", ""],
  [undefined, "27.8657", ""],
  ["0.25% - 0.5%", "", ""],
  ["0.25% - 0.5%", "0", ""],
])("a rate of %s at a CPM of %j costs %j a search", ([single, cpm, cost]) => {
  expect(columnText("cost", priced(1, single, cpm))).toBe(cost);
});

test("cost sorts by its dear end, then those with none, then the unknown", () => {
  const rows = [
    priced(1, undefined),
    priced(2, "<0.02%", "0.1"),
    priced(3, "0.02% - 0.1%", "900"),
    priced(4, "0.25% - 0.5%"),
    priced(5, ">1%"),
    priced(6, "<0.02%", "0.01"),
  ];
  const sorted = sortRows(rows, { thresholds: {}, sort: { column: "cost", descending: false } });
  expect(sorted.map(({ creator }) => creator.id)).toEqual([5, 4, 3, 2, 6, 1].map(idOf));
});

test("the new columns follow the released ones, and a loss of followers stays a number", () => {
  expect(COLUMN_IDS.slice(19).map(columnHeader).join()).toBe(
    "统计周期,预估看后搜成本,1-20s报价,60s以上报价,预期CPE,播放中位数,互动中位数,30天涨粉,星图指数,看后搜指数,曾合作,获取时间,性别,15天涨粉,数据时间",
  );
  const creator = readCreator(
    {
      star_id: idOf(1),
      attribute_datas: {
        price_1_20: "80000",
        price_60: "300000",
        sn_prospective_20_60_cpe: "3.8497",
        vv_median_30d: "5151193.5",
        interaction_median_30d: "76268",
        fans_increment_within_30d: "-2454",
        link_star_index: "88.1",
        search_after_view_index_by_industry: "96.96",
      },
      extra_data: { demander_behavior: { cooperated: false } },
    },
    "",
  );
  const rates = { status: "missing", answeredAt: new Date(2026, 3, 22, 9, 5, 7).getTime() };
  expect(buildCsv([{ creator, rates, period: 30 }])).toContain(
    "近30天,,80000,300000,3.8497,5151193.5,76268,-2454,88.1,96.96,否,2026-04-22 09:05:07,,,\r\n",
  );
});

test("a row saved before the new columns existed shows them empty", () => {
  const old = { ...row(1), rates: { status: "loading" } };
  expect(COLUMN_IDS.slice(20).map((id) => columnText(id, old))).toEqual(Array(14).fill(""));
});

test("a line that cannot be looked up gives its reason as its status", () => {
  const line = { ...row(1), rates: { status: "failed", cause: "idRewritten" } };
  expect(columnText("status", line)).toBe("ID 已被表格软件改写");
});
