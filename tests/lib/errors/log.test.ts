import fc from "fast-check";
import { expect, test, vi } from "vitest";

import { explainError } from "~lib/errors/explain";
import { logError, recentErrors } from "~lib/errors/log";
import { summarise } from "~lib/errors/summary";
import { t } from "~lib/text";

import { SEEDED } from "../../support/fixtures";

const OURS = `chrome-extension://${"a".repeat(32)}`;

test("a summary keeps the kind, the browser's words and our own frames", () => {
  const error = new TypeError("Cannot read properties of undefined (reading 'value')");
  error.stack = `${error}\n    at f (${OURS}/tabs/workbench.1a.js:1:20)\n    at https://www.xingtu.cn/a.js?key=露营:3:4`;
  expect(summarise(error)).toEqual({
    name: "TypeError",
    message: "Cannot read properties of undefined reading *",
    frames: ["tabs/workbench.1a.js:1:20"],
  });
});

test("no name, id, token or search word gets into a summary, however it is thrown", () => {
  const secrets = ["小美", "Amy", "7029344444797820003", "eyJhbGci.OiJ-x", "camping", "papi99"];
  const words = fc.constantFrom(...secrets, "Invalid", "key", " ", " ", "'", '"', ":", "\n    at ");
  const ways = fc.constantFrom(
    (text) => new Error(text),
    (text) => Object.assign(new Error(), { name: text, stack: text }),
    (text) => new DOMException(text, "DataError"),
    (text) => ({ text, message: { text } }),
    (text) => text,
  );
  fc.assert(
    fc.property(fc.array(words), ways, (parts, wrap) => {
      const summary = JSON.stringify(summarise(wrap(parts.join(""))));
      expect(secrets.filter((secret) => summary.includes(secret))).toEqual([]);
    }),
    SEEDED,
  );
  expect(summarise(undefined)).toEqual({ name: "Error", message: "", frames: [] });
});

test("an error that repeats does not push out the one before it", () => {
  vi.spyOn(console, "error").mockImplementation(() => undefined);
  logError("opening", new RangeError());
  for (let count = 0; count < 30; count++) logError("drawing", new TypeError());
  expect(recentErrors().map(({ where }) => where)).toEqual(["opening", "drawing"]);
});

test.each([
  [new DOMException("", "QuotaExceededError"), /^磁盘空间不足/],
  [new Error("QuotaExceededError: from the worker"), /^磁盘空间不足/],
  [new DOMException("IO error: FILE_ERROR_NO_SPACE", "UnknownError"), /^磁盘空间不足/],
  [new DOMException("less than the existing version", "VersionError"), /^插件还没有更新完/],
  [new Error(t("updateIncomplete")), /^插件还没有更新完/],
  [new Error("Extension context invalidated."), /请刷新页面/],
  [new Error("Could not establish connection. Receiving end does not exist."), /后台没有响应/],
  [new Error("DataCloneError: no"), /^插件出错了（DataCloneError: no）/],
])("%s is called what it is", (error, text) => {
  expect(explainError(error)).toMatch(text);
});
