import fc from "fast-check";
import { expect, test } from "vitest";

import { LookUp } from "~lib/look-up/look-up";
import { readPasted } from "~lib/look-up/read-list";

import { SEEDED } from "../../support/fixtures";
import { longId } from "../../support/sheets";

const [A, B, C] = [1, 2, 3].map(longId);
const lookUpOf = (...lines) => new LookUp(readPasted(lines.join("\n")).lines, 30);
const answer = (single) => ({ figures: { single, personal: single }, at: 1 });
const profile = (name) => ({ at: 1, value: { name, region: "", types: [], themes: [] } });
const states = (lookUp) => lookUp.rows().map(({ rates }) => rates.cause ?? rates.status);

test("each line gets its own creator's answer, in whatever order the answers come", () => {
  const numbers = fc.array(fc.integer({ min: 0, max: 9 }), { minLength: 1 });
  const arrival = fc.shuffledSubarray([...Array(20).keys()], { minLength: 20 });
  fc.assert(
    fc.property(numbers, arrival, (given, order) => {
      const lookUp = lookUpOf(...given.map(longId));
      expect(lookUp.wants().rateIds).toHaveLength(new Set(given).size);
      for (const turn of order) {
        if (turn < 10) lookUp.addResult(longId(turn), answer(`>${turn}%`));
        else lookUp.addProfile(longId(turn - 10), profile(`达人${turn - 10}`));
        lookUp.rows();
      }
      const rows = lookUp.rows();
      expect(
        rows.map(({ creator, rates }) => [creator.id, creator.name, rates.single.text]),
      ).toEqual(given.map((number) => [longId(number), `达人${number}`, `>${number}%`]));
      expect(rows.map(({ creator }) => lookUp.lineOf(creator).row)).toEqual([...given.keys()]);
    }),
    SEEDED,
  );
});

test("未找到 needs the site's word, and gives way to rates", () => {
  const lookUp = lookUpOf(A, B, C);
  lookUp.addProfile(A, { failure: "notFound" });
  lookUp.addResult(A, { failure: "rejected" });
  lookUp.addProfile(B, { failure: "notFound" });
  lookUp.addResult(B, answer(">1%"));
  lookUp.addProfile(C, { failure: "server" });
  lookUp.addResult(C, { failure: "server" });
  expect(states(lookUp)).toEqual(["notFound", "success", "server"]);
  expect([lookUp.countDone(), lookUp.countNameless(), lookUp.hasFailures()]).toEqual([3, 2, true]);

  lookUp.forgetFailures();
  expect(lookUp.wants()).toEqual({ rateIds: [C], profileIds: [B, C] });
  expect(states(lookUp)).toEqual(["notFound", "success", "loading"]);
});
