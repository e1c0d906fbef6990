import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

import { makeCreators } from "~demo/site";

import { expectColumns, expectOwnRates, exportCsv } from "./support/checks";
import { atLeast, bestFirst, idsOf, shownAs } from "./support/expected";
import { expectLinedUp } from "./support/layout";
import { startWorld } from "./support/world";

const samplesDir = process.env.XINGTU_SAMPLES;
const read = (file) => JSON.parse(readFileSync(join(samplesDir, file), "utf8"));
const listFiles = () => readdirSync(samplesDir).filter((file) => /^list-.*\.json$/.test(file));
const percent = (fraction) => (fraction === undefined ? "" : `${(fraction * 100).toFixed(2)}%`);
const number = (text) => (text === undefined ? "" : String(Number(text)));

test.skipIf(!samplesDir)("captured responses reach the columns and the CSV", async () => {
  const rates = read("rates-seed-base-info.json");
  const single = rates.avg_search_after_view_rate;
  const personal = rates.personal_avg_search_after_view_rate;
  const market = await (await startWorld({ samplesDir })).open();
  await market.choose("范围", "当前页");
  const files = listFiles();
  expect(files.length).toBeGreaterThan(0);

  for (const file of files) {
    const authors = read(file).authors ?? [];
    await market.search(file.replace(".json", ""));
    await expectColumns(
      market.page,
      authors.map(({ star_id }) => ({ id: star_id, single, personal })),
    );
    if (authors.length === 0) {
      await market.button("导出 CSV").click();
      await market.says("没有符合条件的达人");
      continue;
    }
    expect((await exportCsv(market)).rows).toMatchObject(
      authors.map(({ star_id, attribute_datas: fields }) => ({
        达人ID: star_id,
        达人名称: fields.nick_name,
        地区: expect.stringContaining(fields.province ?? ""),
        达人类型: Object.keys(JSON.parse(fields.tags_relation ?? "{}")).join("、"),
        内容主题: JSON.parse(fields.content_theme_labels_180d ?? "[]").join("、"),
        粉丝数: number(fields.follower),
        预期CPM: number(fields.prospective_20_60_cpm),
        预期播放量: number(fields.expected_play_num),
        互动率: percent(fields.interact_rate_within_30d),
        完播率: percent(fields.play_over_rate_within_30d),
        "21-60s报价": number(fields.price_20_60),
        单视频看后搜率: shownAs(single),
        个人视频看后搜率: shownAs(personal),
        插件数据状态: "成功",
        新增A3: rates.avg_a3_incr_cnt,
      })),
    );
  }
});

test.skipIf(!samplesDir)(
  "the main job, with the captured creators spread over three pages",
  async () => {
    const captured = listFiles().flatMap((file) => read(file).authors ?? []);
    const creators = makeCreators(50);
    captured.forEach((rawEntry, index) => {
      const creator = creators[Math.floor((index * creators.length) / captured.length)];
      Object.assign(creator, {
        rawEntry,
        id: rawEntry.star_id,
        name: rawEntry.attribute_datas.nick_name,
      });
    });
    const market = await (await startWorld({ creators })).open();
    await expectColumns(market.page, creators.slice(0, 20));

    await market.apply("0.02");
    await market.choose("排序", "单视频看后搜率 从高到低");
    await expectColumns(market.page, bestFirst(atLeast(creators.slice(0, 20), 0.02)));
    await expectLinedUp(market.page);
    const { name, ids, rows } = await exportCsv(market);
    expect(name).not.toContain("未完成");
    expect(ids).toEqual(idsOf(bestFirst(atLeast(creators, 0.02))));
    expect(captured.filter(({ star_id }) => ids.includes(star_id)).length).toBeGreaterThan(3);
    expectOwnRates(rows, creators);
  },
);
