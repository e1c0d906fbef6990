import { parse } from "csv-parse/sync";
import ExcelJS from "exceljs";
import fc from "fast-check";
import { expect, test } from "vitest";

import { buildCsv } from "~lib/export/csv";
import { buildXlsx } from "~lib/export/xlsx";

import { idOf, row, SEEDED } from "../../support/fixtures";

const awkward = fc.string({
  unit: fc.constantFrom(..."=+-@\"',\r\n\t <>&_x0\u0001\u007f达🙂"),
  minLength: 1,
});
const readBack = (rows) =>
  parse(buildCsv(rows), { bom: true, columns: true, record_delimiter: "\r\n" });

test("a CSV row has full numbers, percentages and empty unknowns", () => {
  const fields = {
    follower: "6189325",
    interact_rate_within_30d: "0.0143",
    province: "浙江省",
    city: "杭州市",
    tags_relation: '{"美食":["探店"],"生活":[]}',
  };
  const rows = [row(1, { single: "0.5%-1%" }, "甲", fields)];
  expect(buildCsv(rows).startsWith("\uFEFF达人ID,")).toBe(true);
  expect(readBack(rows)).toMatchObject([
    {
      达人ID: idOf(1),
      地区: "浙江省 杭州市",
      达人类型: "美食、生活",
      粉丝数: "6189325",
      预期CPM: "",
      互动率: "1.43%",
      单视频看后搜率: "0.5% - 1%",
      个人视频看后搜率: "",
      插件数据状态: "缺失",
      达人主页: `https://www.xingtu.cn/ad/creator/author-homepage/douyin-video/${idOf(1)}`,
    },
  ]);
});

test("any name comes back from a CSV, and never as a formula", () => {
  fc.assert(
    fc.property(awkward, (name) => {
      const [{ 达人名称: read }] = readBack([row(1, {}, name)]);
      expect([name, `'${name}`]).toContain(read);
      expect(read).not.toMatch(/^\s*[=+\-@]/);
    }),
    SEEDED,
  );
});

test("any name comes back from Excel unchanged", async () => {
  const names = [...fc.sample(awkward, SEEDED), "_x0041_", "\uFFFF"];
  const bytes = buildXlsx(
    names.map((name, index) => row(index, {}, name)),
    "近30天",
  );
  const [sheet] = (await new ExcelJS.Workbook().xlsx.load(bytes)).worksheets;
  expect(sheet.getColumn(2).values.slice(2)).toEqual(names);
});
