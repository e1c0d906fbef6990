import { expect, test } from "vitest";

import { readMoney, readPercent } from "~lib/plan/read-typed";
import { applyTyping } from "~lib/plan/typing";

/** A step is a key, `⌫`, or a list of one text that replaces all that is in the box. */
function type(read, value, steps) {
  return steps.reduce(
    (box, step) => {
      if (step === "⌫")
        return applyTyping(box, { text: box.text.slice(0, -1), inserted: "" }, read);
      const [text, inserted] = Array.isArray(step) ? [step[0], step[0]] : [box.text + step, step];
      return applyTyping(box, { text, inserted }, read);
    },
    { text: String(value ?? ""), value },
  );
}

test("what was saved on the way to an unreadable value is taken back", () => {
  expect(type(readPercent, 30, [..."⌫⌫12"]).value).toBe(12);
  expect(type(readPercent, 30, [..."⌫⌫120"])).toMatchObject({ value: 30, problem: "overHundred" });
  expect(type(readPercent, 30, [["1"], ..."20"]).value).toBe(30);
  expect(type(readPercent, undefined, [..."120"]).value).toBeUndefined();
  expect(type(readPercent, 30, [["1"], ..."20⌫"])).toMatchObject({ value: 12, text: "12" });
});

test("a value that was entered whole outlasts the bad one after it", () => {
  expect(type(readPercent, 5, [["30"], ["300"]]).value).toBe(30);
  expect(type(readPercent, 5, [["30"], "0"]).value).toBe(30);
  expect(type(readPercent, undefined, [..."30", ["1"], ..."50"]).value).toBe(30);
});

test("an amount that is only half typed is not called wrong yet", () => {
  expect(type(readMoney, undefined, [..."¥12,0"]).isUnfinished).toBe(true);
  expect(type(readMoney, undefined, [..."¥12,000"]).value).toBe(1_200_000);
  expect(type(readMoney, undefined, [["12,0"]]).isUnfinished).toBe(false);
  expect(type(readMoney, undefined, [..."12x"]).isUnfinished).toBe(false);
});
