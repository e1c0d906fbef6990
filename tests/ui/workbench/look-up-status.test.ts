import { beforeEach, expect, test, vi } from "vitest";

import { runLookUp } from "~actions/workbench/run-look-up";
import { takeFile } from "~actions/workbench/take-list";
import { resetStores } from "~stores/create-store";
import { useStatus } from "~stores/status";
import { showTab } from "~stores/workbench/tabs";
import { useLookUp } from "~stores/workbench/look-up";
import { describeLookUp } from "~ui/workbench/look-up/status-text";

import { longId, workbookOf } from "../../support/sheets";

vi.mock("~lib/sheets/in-worker", async () => ({
  readInWorker: (await import("~lib/sheets/read-workbook")).readWorkbook,
}));

const said = () => describeLookUp(useLookUp.getState()).map(({ text }) => text);
const csvOf = (id) => new File([`星图ID\n${id}`], "a.csv");

beforeEach(() => {
  resetStores();
  showTab("lookUp");
});

test("a sheet of creators that was not looked up is named, and a cover is not", async () => {
  const sheets = {
    封面: [["报价含税"]],
    美妆: [
      ["昵称", "星图ID"],
      ["甲", longId(1)],
    ],
    美食: [
      ["昵称", "抖音号"],
      ["乙", "88231907"],
    ],
  };
  await takeFile(new File([await workbookOf(sheets)], "a.xlsx"));
  expect(said()).toContain("工作表「美食」没有查询。");
});

test("while a file is read, the last refusal is gone and the last list cannot be continued", async () => {
  await takeFile(csvOf(longId(1)));
  await takeFile(new File([""], "空.csv"));
  let release;
  const content = new Promise((resolve) => (release = resolve));
  const taking = takeFile({ name: "b.csv", size: 1, arrayBuffer: () => content });
  await vi.waitFor(() => expect(said()).toEqual(["正在读取表格…"]));
  void runLookUp();
  const during = [useStatus.getState().notice, useLookUp.getState().run];
  release(await csvOf(longId(2)).arrayBuffer());
  await taking;
  expect(during).toEqual([undefined, undefined]);
});

test("a file's look-up that was finished after a reload says how to get 回填表格", async () => {
  await takeFile(csvOf(longId(1)));
  useLookUp.setState(({ shown }) => ({ shown: { ...shown, list: undefined }, isStarted: true }));
  expect(said().join("")).toMatch(/查询完成.*重新上传/);
});
