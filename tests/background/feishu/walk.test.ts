import fc from "fast-check";
import { expect, test } from "vitest";

import { imitate, storedValues } from "../../support/feishu";
import { idOf, SEEDED } from "../../support/fixtures";
import { send } from "./support";
import { COLUMNS, dayOf, noted, seenOn } from "./team";

import { localTime } from "~lib/util/local-time";

const who = fc.integer({ min: 1, max: 3 });
const day = fc.integer({ min: 1, max: 9 });
const note = fc.constantFrom("", "甲", "乙", "丙");
const line = fc.record({ who, listDay: day, ratesDay: day, note });
const Send = fc.record({
  profile: fc.constantFrom("mine", "mine", "colleague"),
  lines: fc.uniqueArray(line, { minLength: 1, selector: ({ who }) => who }),
  /** The connection breaks at the first write, before or after Feishu has made it. */
  cut: fc.constantFrom(undefined, undefined, "before", "after"),
});
const Typing = fc.record({ who, typed: fc.constantFrom("", "已签", "已签，返点") });
const Deleting = fc.record({ who, isDeleted: fc.constant(true) });
const Steps = fc.array(
  fc.oneof({ arbitrary: Send, weight: 5 }, { arbitrary: Typing, weight: 2 }, Deleting),
  {
    minLength: 8,
    maxLength: 16,
  },
);

/** A row has the latest days that reached it, and a note with the profiles that may replace it. */
function arrive(model, profile, { who, listDay, ratesDay, note }) {
  const row = model.get(who) ?? { listDay, ratesDay, note: "", lastSent: {} };
  row.listDay = Math.max(row.listDay, listDay);
  row.ratesDay = Math.max(row.ratesDay, ratesDay);
  if (!row.note || row.note === row.lastSent[profile] || row.note === note) {
    row.lastSent[profile] = note;
    row.note = note;
  }
  model.set(who, row);
}

async function walk(steps) {
  const bitable = imitate();
  const { table } = bitable;
  const model = new Map();
  const profiles = { mine: [], colleague: [] };
  const recordOf = (who) => table.records.find(({ fields }) => fields["达人ID"] === idOf(who));

  async function sendAs({ profile, lines, cut }) {
    storedValues().clear();
    for (const [key, value] of profiles[profile]) storedValues().set(key, value);
    const rows = lines.map(({ who, listDay, ratesDay, note }) =>
      seenOn(listDay, ratesDay, noted(note), who),
    );
    let isCut = false;
    bitable.intercept = ({ action }) => {
      isCut ||= /create|update/.test(action);
      return isCut ? { answer: "drop", isApplied: cut === "after" } : undefined;
    };
    if (cut) await send(bitable, rows, { columns: COLUMNS });
    bitable.intercept = undefined;
    expect((await send(bitable, rows, { columns: COLUMNS })).problem).toBeUndefined();
    profiles[profile] = [...storedValues()];
    for (const line of lines) arrive(model, profile, line);
  }

  for (const step of steps) {
    if (step.lines) await sendAs(step);
    else if (step.isDeleted) {
      table.records = table.records.filter((record) => record !== recordOf(step.who));
      model.delete(step.who);
    } else if (model.has(step.who)) {
      table.update([{ ...recordOf(step.who), fields: { 备注: step.typed || null } }]);
      model.get(step.who).note = step.typed;
    }

    expect(table.rows).toHaveLength(model.size);
    for (const [who, { listDay, ratesDay, note }] of model)
      expect({ 备注: "", ...recordOf(who).fields }).toMatchObject({
        粉丝数: listDay,
        "21-60s报价": 1000 * listDay,
        数据时间: localTime(dayOf(listDay)),
        单视频看后搜率: `${ratesDay}%`,
        获取时间: localTime(dayOf(ratesDay)),
        预估看后搜成本: (listDay / ratesDay).toFixed(2),
        备注: note,
      });
  }
}

test("through any sends, older and newer, and colleagues' edits, the table follows the model", () =>
  fc.assert(fc.asyncProperty(Steps, walk), { ...SEEDED, numRuns: 40 }));
