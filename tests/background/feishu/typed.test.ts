import { expect, test } from "vitest";

import { failOnce, imitate, storedValues } from "../../support/feishu";
import { idOf } from "../../support/fixtures";
import { send } from "./support";
import { COLUMNS, noted, seenOn } from "./team";

import { MAX_TABLES } from "~background/feishu/sent-log";
import { Table, TYPES } from "~demo/feishu/table";

const sendNote = (bitable, note, more = {}) =>
  send(bitable, [seenOn(1, 1, noted(note))], { columns: COLUMNS, ...more });
const noteIn = ({ table }) => table.rows[0]["备注"];
const typeNote = ({ table }, note) => void (table.rows[0]["备注"] = note);
const logs = () => [...storedValues()].filter(([key]) => key.startsWith("feishuSent:"));

test("what the team typed stays, and is counted", async () => {
  const bitable = imitate();
  const theirs = {
    达人ID: idOf(1),
    备注: "已签合同，返点 15%",
    达人类型: "头部",
    来源: "小王推荐",
  };
  for (const name of Object.keys(theirs)) bitable.table.addField(name, TYPES.text);
  bitable.table.create([theirs]);
  const row = seenOn(1, 1, { ...noted("先问档期"), source: "美妆" });
  row.creator.types = ["美妆"];
  const { progress } = await send(bitable, [row], { columns: [...COLUMNS, "types", "source"] });
  expect(bitable.table.rows).toMatchObject([{ ...theirs, 地区: "地区1", 粉丝数: 1 }]);
  expect(progress.kept).toEqual({ 备注: 1, 达人类型: 1, 来源: 1 });
});

test("our own note is replaced until a colleague adds to it", async () => {
  const bitable = imitate();
  await sendNote(bitable, "一");
  await sendNote(bitable, "二");
  expect(noteIn(bitable)).toBe("二");
  typeNote(bitable, "二；已回复");
  for (const note of ["二", "三", ""]) await sendNote(bitable, note);
  expect(noteIn(bitable)).toBe("二；已回复");
});

test("a colleague may go back to an earlier note of ours", async () => {
  const bitable = imitate();
  for (const note of ["一", "二"]) await sendNote(bitable, note);
  typeNote(bitable, "一");
  await sendNote(bitable, "三");
  expect(noteIn(bitable)).toBe("一");
});

test("a note is emptied by the list that sent it, and by no other", async () => {
  const bitable = imitate();
  await sendNote(bitable, "一");
  await sendNote(bitable, "", { source: "另一份名单" });
  expect(noteIn(bitable)).toBe("一");
  await sendNote(bitable, "");
  expect(noteIn(bitable)).toBeUndefined();
});

test("with no record, a cell becomes ours only once it is found to hold what we send", async () => {
  const bitable = imitate();
  await sendNote(bitable, "一");
  storedValues().clear();
  await sendNote(bitable, "二");
  expect(noteIn(bitable)).toBe("一");
  for (const note of ["一", "二"]) await sendNote(bitable, note);
  expect(noteIn(bitable)).toBe("二");
});

test.each([true, false])(
  "after a send that was cut off (arrived: %s), the cell is still ours",
  async (isApplied) => {
    const bitable = imitate();
    await sendNote(bitable, "一");
    let isCut = false;
    bitable.intercept = ({ action }) => {
      isCut ||= action === "update";
      return isCut ? { answer: "drop", isApplied } : undefined;
    };
    expect((await sendNote(bitable, "二")).problem.code).toBe("unreachable");
    bitable.intercept = undefined;
    await sendNote(bitable, "三");
    expect(noteIn(bitable)).toBe("三");
  },
);

test("a worker that is stopped in mid-write has already stored what it was sending", async () => {
  const bitable = imitate();
  await sendNote(bitable, "一");
  let leftBehind;
  bitable.intercept = ({ action }) =>
    void (action === "update" && (leftBehind ??= [...storedValues()]));
  await sendNote(bitable, "二");
  for (const [key, value] of leftBehind) storedValues().set(key, value);
  await sendNote(bitable, "三");
  expect(noteIn(bitable)).toBe("三");
});

test("a value that Feishu refused is not taken for ours when a colleague types it", async () => {
  const bitable = imitate();
  await sendNote(bitable, "一");
  failOnce(bitable, "update", 1, { answer: 1254302 });
  await sendNote(bitable, "二");
  typeNote(bitable, "二");
  await sendNote(bitable, "三");
  expect(noteIn(bitable)).toBe("二");
});

test("what a colleague types while a write waits out a conflict is kept", async () => {
  const bitable = imitate();
  await sendNote(bitable, "一");
  bitable.intercept = ({ action, nth }) => {
    if (action !== "update" || nth > 1) return undefined;
    typeNote(bitable, "刚写的");
    return { answer: 1254291 };
  };
  await sendNote(bitable, "二");
  expect(noteIn(bitable)).toBe("刚写的");
});

test("a field whose type does not suit is skipped, and named", async () => {
  const bitable = imitate();
  const types = { 地区: TYPES.select, 备注: TYPES.multiSelect, 粉丝数: 20 };
  for (const [name, type] of Object.entries(types)) bitable.table.addField(name, type);
  const { progress, problem } = await sendNote(bitable, "一");
  expect([problem, progress.skipped]).toEqual([undefined, ["地区", "粉丝数", "备注"]]);
  expect(Object.keys(bitable.table.rows[0]).filter((name) => name in types)).toEqual([]);
});

test("the record holds no text, forgets deleted rows, and is kept for a bounded number of tables", async () => {
  const bitable = imitate();
  await sendNote(bitable, "机密");
  expect(JSON.stringify(logs())).not.toContain("机密");
  bitable.table.records = [];
  await send(bitable, [seenOn(1, 1, {}, 2)], { columns: COLUMNS });
  expect(logs()[0][1].creators.map(([id]) => id)).toEqual([idOf(2)]);

  for (let count = 0; count < MAX_TABLES; count++) {
    bitable.tables.push(new Table(`tbl${count}`, "排期"));
    const link = bitable.link.replace("tblCreators", `tbl${count}`);
    await sendNote(bitable, "一", { link, columns: ["id", "note"] });
  }
  expect(logs()).toHaveLength(MAX_TABLES);
});
