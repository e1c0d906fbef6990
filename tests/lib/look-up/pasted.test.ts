import fc from "fast-check";
import { expect, test } from "vitest";

import { readPasted } from "~lib/look-up/read-list";

import { idOf, SEEDED } from "../../support/fixtures";
import { linkTo, longId } from "../../support/sheets";

const [A, B, C] = [101, 102, 103].map(idOf);
const read = (text) => readPasted(text).lines.map(({ id, problem }) => id ?? problem);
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
  [`${A}\n小美\n星图ID\n${B}`, [A, "notAnId", B]],
  [`${A.slice(0, 9)}\u200b${A.slice(9)}`, [A]],
  [`星图ID:${A} 抖音UID:${B}`, [A]],
  [`昵称\t抖音UID\t星图ID\n小美\t${B}\t${A}\n小王\t${C}\t`, [A, "notAnId"]],
  [`7.02934E+18 ${linkTo(longId(1))}`, [longId(1)]],
  [`${A},13800138000,${B}`, [A, "notAnId", B]],
])("%j", (text, expected) => expect(read(text)).toEqual(expected));

test.each([
  ["7.02934E+18", "idRewritten"],
  ["7,02934444479782E+18", "idRewritten"],
  ["7029344444797820000", "idRewritten"],
  ["7,029,344,444,797,820,000", "idRewritten"],
  [linkTo("7.02934E+18"), "idRewritten"],
  ["小美爱吃", "notAnId"],
  ["98765432101", "notAnId"],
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

const anyId = fc.integer({ min: 0, max: 1e9 }).map(longId);

test("ids come back in order, however they are spelled and separated", () => {
  const spelling = fc.constantFrom(
    (id) => id,
    fullWidth,
    (id) => `"${id}"`,
    (id) => `="${id}"`,
    (id) => `达人：${id}`,
  );
  const separator = fc.constantFrom(..."，,；;、 \u3000\t\n|/", "\r\n", " 和 ");
  const item = fc.tuple(anyId, spelling, separator);
  fc.assert(
    fc.property(fc.array(item, { minLength: 1 }), (items) => {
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
      for (const { id, problem } of readPasted(text).lines) {
        if (id) expect(text).toMatch(new RegExp(`(?<!\\d)${id}(?!\\d)`));
        else expect(problem).toBeDefined();
      }
    }),
    SEEDED,
  );
});
