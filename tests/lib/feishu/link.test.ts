import fc from "fast-check";
import { expect, test } from "vitest";

import { parseCode, parseLink } from "~lib/feishu/link";

import { SEEDED } from "../../support/fixtures";

const FEISHU = "https://base-api.feishu.cn";
const LARK = "https://base-api.larksuite.com";

test.each([
  ["https://team.feishu.cn/base/App1?table=tbl1&view=vew1", FEISHU, "tbl1"],
  [" team.feishu.cn/base/App1/?from=from_copylink\n", FEISHU, undefined],
  ["达人库：https://team.feishu.cn/base/App1?table=tbl1，请查收", FEISHU, "tbl1"],
  ["See http://team.feishu.cn/base/App1?table=tbl1.", FEISHU, "tbl1"],
  ["https://team.sg.larksuite.com/base/App1?table=tbl1#top", LARK, "tbl1"],
])("reads %j", (link, apiOrigin, tableId) => {
  expect(parseLink({ link })).toEqual({ apiOrigin, appToken: "App1", tableId });
});

test.each([
  [" ", "noLink"],
  ["pt-abc", "notFeishu"],
  ["https://notfeishu.cn/base/App1", "notFeishu"],
  ["https://team.feishu.cn.example.com/base/App1", "notFeishu"],
  [`https://team.feishu.cn/base/App1?${"a".repeat(2000)}`, "notFeishu"],
  ["https://team.feishu.cn/wiki/Node1?table=tbl1", "wikiLink"],
  ["https://team.feishu.cn/sheets/Sheet1", "sheetsLink"],
  ["https://team.feishu.cn/docx/Doc1", "notBitable"],
  ["https://team.feishu.cn/share/base/view/shr1", "notBitable"],
  ["https://team.feishu.cn/base/", "notBitable"],
  ["https://team.feishu.cn/base/App1?table=../x", "notBitable"],
])("refuses link %#", (link, problem) => {
  expect(parseLink({ link })).toEqual({ problem });
});

test.each([
  [" App1\n", "App1"],
  ["app_token：App1", "App1"],
  ["https://team.feishu.cn/base/App1?table=tbl9", "App1"],
  ["Node1", undefined],
  ["tbl1", undefined],
  ["pt-abc", undefined],
  ["../App1", undefined],
])("a wiki link with the app_token %j names %s", (typed, appToken) => {
  const link = "https://team.feishu.cn/wiki/Node1?table=tbl1";
  expect(parseLink({ link, appToken: typed })).toEqual(
    appToken ? { apiOrigin: FEISHU, appToken, tableId: "tbl1" } : { problem: "notAppToken" },
  );
});

test("whatever is pasted gives a problem, or Feishu's API host and tokens that are safe in a path", () => {
  const pieces = fc.constantFrom("/", "..", "?table=", "%2F", "@", "#", "a", "表", " ", "\\");
  fc.assert(
    fc.property(fc.array(pieces), (tail) => {
      const link = parseLink({ link: `https://team.feishu.cn/base/${tail.join("")}` });
      if (link.problem) return;
      expect(link.apiOrigin).toBe(FEISHU);
      expect(link.appToken + (link.tableId ?? "")).toMatch(/^[\w-]+$/);
    }),
    SEEDED,
  );
});

test.each([
  [" pt-a_B-1\u200b\n", { code: "pt-a_B-1" }],
  ["", { problem: "noCode" }],
  ["授权码 pt-a", { problem: "notACode" }],
  ["pt-a\r\nb", { problem: "notACode" }],
  ["https://team.feishu.cn/base/App1", { problem: "notACode" }],
])("reads the code %j", (typed, parsed) => {
  expect(parseCode(typed)).toEqual(parsed);
});
