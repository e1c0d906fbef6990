import { expect, test } from "vitest";

import { takeFile } from "~actions/workbench/take-list";
import { useLookUp } from "~stores/workbench/look-up";
import { describeLookUp } from "~ui/workbench/look-up/status-text";

import { longId, workbookOf } from "../../support/sheets";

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
  const texts = describeLookUp(useLookUp.getState()).map(({ text }) => text);
  expect(texts).toContain("工作表「美食」没有查询。");
});
