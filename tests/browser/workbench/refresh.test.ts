import { expect, test } from "vitest";

import { faults } from "~demo/site";

import { expectOwnRates, exportCsv } from "../support/checks";
import { creators, fillDisk, startWithList, logIn } from "./support";

const listed = creators.slice(0, 12);
const risen = listed.map((creator) => ({ ...creator, single: "3%-4%" }));

test("刷新看后搜率 needs a login and passes the cache, and a creator who fails keeps their rates and note", async () => {
  const { world, bench } = await startWithList(listed);
  await bench.box("备注").first().fill("已询价");
  await bench.button("刷新看后搜率").click();
  await bench.says(/刷新未完成.*还有 12 位.*登录/);
  await logIn(world);
  await bench.button("继续").click();
  await bench.says("已刷新 12 位");

  world.site.reset({ creators: risen });
  world.site.intercept = ({ authorId }) => (authorId === listed[0].id ? faults.html() : undefined);
  await bench.button("刷新看后搜率").click();
  await bench.says("已刷新 11 位达人的看后搜率。1 位这次没有取到");
  await bench.page.reload();
  const { rows } = await exportCsv(bench);
  expectOwnRates(rows, risen.with(0, listed[0]));
  expect(rows[0].备注).toBe("已询价");
});

test("a refresh that is stopped, halted or cannot be stored says so, and 继续 asks for the rest", async () => {
  const { world, bench } = await startWithList(listed, { creators: risen });
  const isLast = ({ authorId }) => authorId === listed[11].id;
  await logIn(world);
  // The page and the worker both store answers, and either may come first.
  const writers = [bench.page, world.browser.context.serviceWorkers().at(-1)];
  const freeDisks = await Promise.all(writers.map(fillDisk));
  await bench.button("刷新看后搜率").click();
  await bench.says("刷新未完成（保存失败）：还有 12 位没有刷新。磁盘空间不足");
  for (const freeDisk of freeDisks) await freeDisk();

  await bench.button("继续").click();
  await bench.says("已刷新 12 位");
  expectOwnRates((await exportCsv(bench)).rows, risen);

  world.site.intercept = faults.captcha;
  await bench.button("刷新看后搜率").click();
  await bench.says("刷新未完成（星图要求安全验证）");

  let release;
  const until = new Promise((resolve) => (release = resolve));
  world.site.intercept = (request) => (isLast(request) ? { until } : undefined);
  await bench.button("继续").click();
  await bench.says("正在刷新：11 / 12 位");
  await bench.button("停止").click();
  await bench.says("刷新未完成（已手动停止）：还有 1 位");

  release();
  world.site.reset({ creators: risen });
  await bench.button("继续").click();
  await bench.says("已刷新 12 位");
  expect(world.rates().filter((request) => !isLast(request))).toEqual([]);
  expectOwnRates((await exportCsv(bench)).rows, risen);
});
