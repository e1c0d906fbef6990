import { expect, test } from "vitest";

import { cells, lookUp, startSite } from "./support";

import { makeCreators } from "~demo/site/data/creators";
import { douyinLinkOf, douyinNumberOf } from "~demo/site/data/douyin";

import { longId } from "../../support/sheets";

const HEADER = ["昵称", "星图ID", "抖音号", "抖音主页"];
const creators = makeCreators(40).map((creator, index) => ({ ...creator, id: longId(index) }));
const everybody = creators.map(({ id }) => [id, "抖音号"]);

test("where the site finds nobody by number, rows go by nickname and are still proved", async () => {
  const site = await startSite({ creators });
  for (const creator of creators) site.world.searches.set(douyinNumberOf(creator), []);
  await lookUp([HEADER, ...creators.map((one) => [one.name, "", douyinNumberOf(one), ""])]);
  expect(cells(["达人ID", "匹配方式"])).toEqual(everybody);
  expect(site.asked("search").length).toBeLessThanOrEqual(44);
});

test("where the nicknames are out of date, rows go by number", async () => {
  const site = await startSite({ creators });
  const rows = creators.map((one, index) => [`旧名${index}`, "", douyinNumberOf(one), ""]);
  await lookUp([HEADER, ["无此人", "", "gone_1", ""], ["也无此人", "", "gone_2", ""], ...rows]);
  expect(cells(["达人ID", "匹配方式"]).slice(2)).toEqual(everybody);
  expect(site.asked("search").length).toBeLessThanOrEqual(46);
});

test("searches that are only a hope leave room for those that later rows need", async () => {
  const site = await startSite({ creators });
  const absent = (count, signs) =>
    Array.from({ length: count }, (_, index) => [`无此人${count}${index}`, "", ...signs(index)]);
  await lookUp([
    HEADER,
    ...absent(4, (index) => ["", `${douyinLinkOf(creators[0])}${index}`]),
    ...creators.slice(0, 33).map(({ name, id }) => [name, id, "", ""]),
    ...absent(3, (index) => [`gone_${index}`, ""]),
  ]);
  expect(site.asked("search").length).toBeLessThanOrEqual(44);
});
