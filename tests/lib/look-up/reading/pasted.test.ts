import fc from "fast-check";
import { expect, test } from "vitest";

import { takeBack } from "~lib/look-up/reading/list";
import { readPasted } from "~lib/look-up/reading/read-list";

import { idOf, SEEDED } from "../../../support/fixtures";
import { linkTo, longId } from "../../../support/sheets";
import { homepageOf, signOf } from "./support";

const [A, B, C] = [101, 102, 103].map(idOf);
const read = (text) => readPasted(text).lines.map(signOf);
const fullWidth = (id) => id.replace(/\d/g, (digit) => String.fromCharCode(0xff10 + Number(digit)));

test.each([
  [`${A}，${B}；${fullWidth(C)}`, [A, B, C]],
  [`王总，这个不错${linkTo(A)}?market_track_id=${B}&from=1，电话13800138000，还有${C}`, [A, C]],
  [`"${A}" '${B} ="${C}"`, [A, B, C]],
  [`1. ${A}\r\n\r\n2、${B}\n①${C}`, [A, B, C]],
  [`${A}\n${B}\n${A}`, [A, B, A]],
  [`小美 ${A} ${linkTo(A)}`, [A]],
  [`${linkTo(A)}${linkTo(B)}`, [A, B]],
  [`xingtu.cn/ad/creator/author/douyin/${A}/`, [A]],
  [`https://www.xingtu.cn/ad/creator/author/douyin/${A}/1/?recommend=false`, [A]],
  [`${linkTo(A)}/${B}`, [A, B]],
  [`${A}\n小美\n星图ID\n${B}`, [A, "小美", B]],
  [`${A.slice(0, 9)}\u200b${A.slice(9)}`, [A]],
  [`星图ID:${A} 抖音UID:${B}`, [A]],
  [`昵称\t抖音UID\t星图ID\n小美\t${B}\t${A}\n小王\t${C}\t`, [A, "小王"]],
  [`7.02934E+18 ${linkTo(longId(1))}`, [longId(1)]],
  [`${A},13800138000,${B}`, [A, "#13800138000", B]],
  [`${A}和Amy${B}`, [A, B]],
  [`${A}and${B}`, [A, B]],
  [`Lisa${A} ${B}ok吗 ${C}.0`, [A, B, C]],
  [`${A} 校验码 3fa${B}c41d`, [A]],
  [`${linkTo(A)}?from=wx：${B}`, [A, B]],
  [`${linkTo(A)}？search_session_id=${B}`, [A]],
  [`第一个 ${A} 第二个 ${homepageOf("b")}?from=1`, [A, "/b"]],
  [`第一个 ${A} 第二个 https://v.douyin.com/iRNBho6u/`, [A, "notAnId"]],
  [`${A} 抖音主页：${homepageOf("a")} 抖音号 abc123`, [A]],
  [`${A}，还有一位抖音号是 abc123`, [A, "#abc123"]],
  [`甲 ${linkTo(longId(1))} 乙 7.02934E+18`, [longId(1), "乙"]],
  [`${linkTo(A)} 6.5E+18`, [A, "idRewritten"]],
  [`https://www.xingtu.cn/ad/creator/market/detail/${A}`, [A]],
  [`https://star.toutiao.com/ad/author/douyin/${A}/10`, [A]],
  [`xingtu.cn/sup/author/detail/${A} xingtu.cn/xingtu/author/${B}/`, [A, B]],
  [`昵称\t星图ID\n小美\t${A}\n再加一个 ${B}\n${C}\n麻烦今天查一下`, [A, B, C]],
  [`先看 ${C}\n昵称\t星图ID\n小美\t${A}`, [C, A]],
  [`昵称\t星图ID\n小美\t${A}\n\n链接\t博主\t报价\n${linkTo(B)}\t老王\t1万`, [A, B]],
  [`小美、${A}、@老王`, ["小美", A, "老王"]],
  [`王总、李总，看下 ${A}`, [A]],
  [
    "1. 小美爱吃\n2、老王\n（3）@阿花🌸\n④ 1.5米的小个子",
    ["小美爱吃", "老王", "阿花🌸", "1.5米的小个子"],
  ],
  ["@小美 @老王\u2005@Amy Li", ["小美", "老王", "Amy Li"]],
  ["小王：小美、老王。", ["小美", "老王"]],
  ["小美，老王，阿花", ["小美", "老王", "阿花"]],
  ["抖音号：abc_123\n98765432101\n昵称：Lisa", ["#abc_123", "#98765432101", "Lisa"]],
  ["小美\t240000\n老王\t8000", ["小美", "老王"]],
])("%j", (text, expected) => expect(read(text)).toEqual(expected));

test.each([
  ["7.02934E+18", "idRewritten"],
  ["7,02934444479782E+18", "idRewritten"],
  ["7029344444797820000", "idRewritten"],
  ["7,029,344,444,797,820,000", "idRewritten"],
  [linkTo("7.02934E+18"), "idRewritten"],
  [`${A}1`, "notAnId"],
  [A.slice(0, -1), "notAnId"],
  [`https://www.douyin.com/video/${B}`, "notAnId"],
  [`https://notxingtu.cn/ad/creator/author-homepage/douyin-video/${B}`, "notAnId"],
  ["https://v.douyin.com/iRNBho6u/", "notAnId"],
])("%s keeps its line, as %s", (text, problem) => {
  expect(read(`${A}\n${text}\n${C}`)).toEqual([A, problem, C]);
});

test("5,000 creators are taken, with repeats, and one more is refused", () => {
  const ids = Array.from({ length: 5001 }, (_, index) => longId(index));
  expect(read([...ids.slice(1), ids[1]].join(","))).toHaveLength(5001);
  expect(() => read(ids.join("\n"))).toThrow("tooManyCreators");
  expect(() => read(" \n")).toThrow("empty");
});

test("a word in Latin letters may be a Douyin number or a nickname, unless it is labelled", () => {
  expect(readPasted("papi99\n抖音号 papi99\n小美 " + homepageOf("a")).lines).toMatchObject([
    { douyinNumber: "papi99", mayBeName: true },
    expect.not.objectContaining({ mayBeName: true }),
    { name: "小美", secUid: "MS4wLjABAAAAa" },
  ]);
});

test.each([
  "10:23",
  "小王 2026/12/24 10:23:11",
  "昨天 下午3:00",
  "12月24日",
  "[图片]",
  "【动画表情】[捂脸]",
  "小王:",
  "好的",
  "OK",
  "收到👌",
  "哈哈哈",
  "王总，这批达人档期都还在",
  "麻烦查一下这几个",
  "还有别的吗",
  "报价：2万",
  "小王撤回了一条消息",
  "————",
])("%s is ignored, and can be taken back", (text) => {
  const list = readPasted(`小美\n${text}\n老王`);
  expect(list.lines.map(signOf)).toEqual(["小美", "老王"]);
  expect(list.ignored).toMatchObject([{ row: 1, text }]);
  const { lines, ignored } = takeBack(list, list.ignored[0].key);
  expect([lines.map((line) => line.text), ignored]).toEqual([["小美", text, "老王"], []]);
});

test("a chat's speakers are not taken for creators", () => {
  const chat = "小王\n2026年12月24日 10:23\n小美\n\n李总\n2026年12月24日 10:24\n老王";
  expect(read(chat)).toEqual(["小美", "老王"]);
});

const anyId = fc.integer({ min: 0, max: 1e9 }).map(longId);

test("ids come back in order, however they are spelled and separated", () => {
  const spelling = fc.constantFrom(
    (id) => id,
    fullWidth,
    (id) => `"${id}"`,
    (id) => `="${id}"`,
    (id) => `达人：${id}`,
    (id) => `Amy${id}`,
    (id) => `${linkTo(id)}?from=wx `,
  );
  const separator = fc.constantFrom(..."，,；;、 \u3000\t\n|/", "\r\n", " 和 ");
  const item = fc.tuple(anyId, spelling, separator);
  fc.assert(
    fc.property(fc.array(item, { minLength: 1 }), (items) => {
      fc.pre(new Set(items.map(([id]) => id)).size === items.length);
      const text = items.map(([id, spell, after]) => spell(id) + after).join("");
      expect(read(text)).toEqual(items.map(([id]) => id));
    }),
    SEEDED,
  );
});

test("no list of ids that went through a number cell is looked up", () => {
  const rounding = fc.constantFrom(
    (id) => Number(id).toExponential(5).toUpperCase(),
    (id) => Number(id).toExponential(14),
    (id) => `${id.slice(0, 15)}0000`,
    (id) => String(Number(id)),
    (id) => Number(id).toFixed(0),
    (id) => Number(id).toFixed(2),
  );
  fc.assert(
    fc.property(fc.array(anyId, { minLength: 1 }), rounding, (ids, round) => {
      expect(read(ids.map(round).join("\n"))).toEqual(ids.map(() => "idRewritten"));
    }),
    SEEDED,
  );
});

test("any text gives only ids that stand in it whole", () => {
  const piece = fc.oneof(anyId, fc.string(), fc.constantFrom("\n", "\t", '"', "E+18", linkTo("")));
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const text = `小美\n${pieces.join("")}`;
      for (const line of readPasted(text).lines) {
        if (line.id) expect(text).toMatch(new RegExp(`(?<!\\d)${line.id}(?!\\d)`));
        else expect(signOf(line)).toBeTruthy();
      }
    }),
    SEEDED,
  );
});
