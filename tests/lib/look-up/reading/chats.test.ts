import { expect, test } from "vitest";

import { homepageOf, signOf } from "./support";

import { rowKeysOf } from "~lib/look-up/line-keys";
import { takeBack } from "~lib/look-up/reading/list";
import { readPasted } from "~lib/look-up/reading/read-list";

const SHORT_LINK = "https://v.douyin.com/abc/";
const signsIn = (text) => readPasted(text).lines.map(signOf);

test.each(["一、", "十二、", "（三）", "1️⃣", "1：", "1，", "【1】", "No.1 ", "1-"])(
  "the numbering %s is dropped",
  (mark) => expect(signsIn(`${mark}小鱼`)).toEqual(["小鱼"]),
);

test.each([
  ["@小鱼@大熊", ["小鱼", "大熊"]],
  [
    "七七、大熊\n十一、小鱼、老王\n7-Eleven店长",
    ["七七", "大熊", "十一", "小鱼", "老王", "7-Eleven店长"],
  ],
  ["小鱼@北京", ["小鱼@北京"]],
  ["小鱼 24万\n大熊：3.5w\n老王 2000元\n阿雷 007", ["小鱼", "大熊", "老王", "阿雷 007"]],
  ["昵称\t报价\n小鱼\t3万\n大熊、老王", ["小鱼", "大熊", "老王"]],
])("%j names %j", (text, signs) => expect(signsIn(text)).toEqual(signs));

test.each([
  "———— 2026-12-01 ————",
  "12月1日 星期二",
  "电话 13812345678",
  "报价：3万",
  "老板早上好",
  "没问题的",
  "我看看",
  "明天给你",
  "👍",
  "Re:Zero",
])("%s is ignored whole", (text) => {
  expect(readPasted(text)).toMatchObject({ lines: [], ignored: [{ text }] });
});

test.each([
  [`David ${SHORT_LINK}`, "David"],
  [`健身达人 ${SHORT_LINK}`, "健身达人"],
  [`美妆达人小鱼的抖音主页：${SHORT_LINK}`, "美妆达人小鱼"],
  [`达人：@小鱼 主页链接 ${SHORT_LINK}`, "小鱼"],
  ["大熊（抖音号：bear_9）", "大熊"],
  ["昵称：小美，抖音号：mei88", "小美"],
  [`抖音主页：${SHORT_LINK}`, undefined],
  [`看看 ${SHORT_LINK}`, undefined],
])("the nickname in %s is %s", (text, name) => {
  expect(readPasted(text).lines.map((line) => line.name)).toEqual([name]);
});

test("a speaker is not taken for the creator whose link they send", () => {
  const chat = `张三：在吗\n张三：${SHORT_LINK}\n张三：${homepageOf("a")}\n小鱼：${SHORT_LINK}`;
  const { lines } = readPasted(chat);
  expect(lines.map(signOf)).toEqual(["notAnId", "/a", "小鱼"]);
  expect(lines[1].name).toBeUndefined();
});

test.each([",", "，", ";"])("a pasted table may be separated by %s", (mark) => {
  const text = "昵称,抖音号,报价\n小鱼,xy123,30000\n大熊,,20000".replaceAll(",", mark);
  expect(readPasted(text).lines).toMatchObject([
    { name: "小鱼", douyinNumber: "xy123", quote: { yuan: 30_000 } },
    { name: "大熊", quote: { yuan: 20_000 } },
  ]);
});

test("a piece that is taken back does not move the ticks of its neighbours", () => {
  const keysOf = ({ lines }) =>
    Object.fromEntries(rowKeysOf(lines).map((key, at) => [key, lines[at].name]));
  const before = readPasted("这些年、早、大熊、老王");
  const once = takeBack(before, before.ignored[1].key);
  expect(keysOf(once)).toMatchObject(keysOf(before));
  expect(keysOf(takeBack(once, before.ignored[0].key))).toMatchObject(keysOf(once));
});
