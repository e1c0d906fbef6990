import fc from "fast-check";
import { expect, test } from "vitest";

import { readReply } from "~lib/account/reply";

import { SEEDED } from "../../support/fixtures";

const HTML = "text/html; charset=utf-8";
const read = (body, type = "application/json", status = 200) =>
  readReply(new Response(body, { status, headers: { "Content-Type": type } }), 3);

test.for([
  [""],
  [null, "", 204],
  ['{"code":0}'],
  ['{"code":"0","msg":"成功"}'],
  ['{"code":200}'],
  ['{"code":"201"}'],
  ['{"code":"OK"}'],
  ['{"code":"success"}'],
  ['{"errcode":0,"errmsg":"ok"}'],
  ['{"error":null,"code":null}'],
  ['{"error":"","data":{}}'],
  ['{"error":0}'],
  ['{"error":false}'],
  ['{"error":[]}'],
  ['{"ok":true,"code":10000}'],
  ['{"success":true,"error":"1 row skipped"}'],
  ['{"ok":true,"acceptedCount":-1}'],
  ['{"message":"<html>"}', HTML],
  ['{"status":"ok"}'],
  ['{"status":0}'],
  ['{"status":1}'],
  ['{"status":"201"}'],
  ['{"status":"queued"}'],
  ['{"ok":true,"status":"error"}'],
  ["[]"],
  ["OK", HTML],
  ['<?xml version="1.0"?><result>ok</result>', "application/xml"],
])("%j is a success", async (reply) => expect(await read(...reply)).toEqual({ acceptedCount: 3 }));

test.for(['{"acceptedCount":0}', '{"ok":true,"acceptedCount":0}', '{"acceptedCount":"0"}'])(
  "%s is a failure, since nobody arrived",
  async (body) => expect((await read(body)).problem.code).toBe("noneAccepted"),
);

test("the API's own count is kept", async () =>
  expect(await read('{"ok":true,"acceptedCount":2}')).toEqual({ acceptedCount: 2 }));

test.for([
  ['{"code":401,"msg":"登录已过期"}', "登录已过期, code 401"],
  ['{"success":false}', undefined],
  ['{"success":"false"}', undefined],
  ['{"ok":0}', undefined],
  ['{"ok":false,"code":0,"message":"重名"}', "重名"],
  ['{"ok":true,"success":false}', undefined],
  ['{"errcode":40001,"errmsg":"invalid credential"}', "invalid credential, code 40001"],
  ['{"code":0,"errcode":-1}', "code -1"],
  ['{"code":"FORBIDDEN"}', "code FORBIDDEN"],
  ['{"code":2000}', "code 2000"],
  ['{"status":"error"}', "status error"],
  ['{"status":"FAILED","msg":"已关闭"}', "已关闭, status FAILED"],
  ['{"status":"fail","code":0}', "status fail"],
  ['{"status":false}', "status false"],
  ['{"status":500}', "status 500"],
  ['{"status":"400"}', "status 400"],
  ['{"statusCode":503}', "status 503"],
  ['{"error":"配额用完"}', "配额用完"],
  ['{"error":true,"message":"","msg":"稍后再试"}', "稍后再试"],
  ['{"error":{"message":"库存不足"}}', "库存不足"],
  ['\ufeff{"success":false,"msg":"带 BOM"}', "带 BOM"],
  [`{"error":"${"长".repeat(300)}"}`, "长".repeat(200)],
])("%j is a failure", async ([body, detail]) =>
  expect(await read(body)).toEqual({ problem: { code: "apiRefused", detail } }),
);

test.for([
  ["\n<!DOCTYPE html><html><head><title> 统一\n登录 </title>", HTML, "统一 登录"],
  ["<html><body>请登录</body></html>", "text/plain", "请登录"],
  ["<!-- gateway --><script>location='/login'</script>", "", undefined],
  ["<br /><b>Fatal error</b>", HTML, "Fatal error"],
  [Buffer.from("<title>\xb5\xc7\xc2\xbc</title>", "latin1"), "text/html; charset=GBK", "登录"],
  ["<title>登录</title>", "text/html; charset=unheard-of", "登录"],
])("the web page %j is a failure", async ([body, type, detail]) =>
  expect(await read(body, type)).toEqual({ problem: { code: "apiSentPage", detail } }),
);

test.for([
  [500, '{"ok":true}', "apiRefused", "HTTP 500"],
  [502, "<title>Bad Gateway</title>", "apiRefused", "Bad Gateway, HTTP 502"],
  [429, "", "apiRefused", "HTTP 429"],
  [404, "<title>Not Found</title>", "apiNotFound", "Not Found, HTTP 404"],
  [405, "", "apiNotFound", "HTTP 405"],
  [413, "", "apiTooLarge", "HTTP 413"],
  [400, "名称重复", "apiRejected", "名称重复, HTTP 400"],
  [401, '{"message":"令牌过期"}', "tokenRejected", "令牌过期"],
  [403, '{"msg":"不在白名单"}', "noPermission", "不在白名单"],
])("HTTP %i keeps the API's words", async ([status, body, code, detail]) =>
  expect(await read(body, "text/plain", status)).toEqual({ problem: { code, detail } }),
);

test("whatever else a body holds, success: false is a failure", () =>
  fc.assert(
    fc.asyncProperty(
      fc.dictionary(fc.constantFrom("ok", "code", "errcode", "error", "msg"), fc.jsonValue()),
      async (rest) => "problem" in (await read(JSON.stringify({ ...rest, success: false }))),
    ),
    SEEDED,
  ));
