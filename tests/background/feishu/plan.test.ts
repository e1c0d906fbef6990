import fc from "fast-check";
import { expect, test } from "vitest";

import { imitate } from "../../support/feishu";
import { SEEDED } from "../../support/fixtures";
import { send } from "./support";
import { seenOn } from "./team";

import { planColumns } from "~lib/plan/columns";
import { spendingOf } from "~lib/plan/figures";

const FEE_PERCENT = 5.5;
const MONEY = { 计划价: "planned", 应付: "payable", 净花费: "net" };

const sendTerms = (bitable, ...terms) =>
  send(
    bitable,
    terms.map((terms, index) => seenOn(8, 8, { terms }, index + 1)),
    { columns: ["id", ...planColumns(FEE_PERCENT)] },
  );

test("a plan's money arrives to the fen, in fields that show it", async () => {
  const Terms = fc.record({
    agreedFen: fc.integer({ min: 1, max: 999_999_999 }),
    rebatePercent: fc.integer({ min: 0, max: 10_000 }).map((hundredths) => hundredths / 100),
  });
  const all = fc.sample(Terms, SEEDED);
  const bitable = imitate();
  await sendTerms(bitable, ...all);
  const digits = (yuan) => {
    expect(String(yuan)).toMatch(/^\d+(\.\d\d?)?$/);
    return Number(yuan.toFixed(2).replace(".", ""));
  };
  for (const [index, cells] of bitable.table.rows.entries()) {
    const terms = all[index];
    const spending = spendingOf(seenOn(8, 8, { terms }), FEE_PERCENT);
    expect(digits(cells["成交价"])).toBe(terms.agreedFen);
    expect(cells["返点"] * 100).toBeCloseTo(terms.rebatePercent, 8);
    for (const [name, part] of Object.entries(MONEY))
      expect(digits(cells[name])).toBe(spending[part]);
  }
  expect(bitable.table.rows).toHaveLength(all.length);
  const formats = bitable.table.fields.flatMap(({ property }) => property?.formatter ?? []);
  expect(formats).toEqual(["0.00", "0.00%", "0.00", "0.00", "0.00"]);
  expect((await sendTerms(bitable, ...all)).progress.atStart).toEqual({ toAdd: 0, toUpdate: 0 });
});

test("a plan's fields follow the user's changes, and give way to a colleague's", async () => {
  const bitable = imitate();
  const first = { stage: "contacted", agreedFen: 700_001, rebatePercent: 15 };
  await sendTerms(bitable, first, first);
  const theirs = { 状态: "已签约", 成交价: 6500, 应付: 6825 };
  Object.assign(bitable.table.rows[1], theirs);

  const second = { stage: "confirmed" };
  const { progress } = await sendTerms(bitable, second, second);
  const [ours, shared] = bitable.table.rows;
  expect(ours).toMatchObject({ 状态: "已确认", 计划价: 8000, 应付: 8440, 净花费: 8440 });
  expect([ours["成交价"], ours["返点"]]).toEqual([undefined, undefined]);
  expect(shared).toMatchObject(theirs);
  expect(progress.kept).toEqual({ 状态: 1, 应付: 1 });
});
