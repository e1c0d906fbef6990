import { expect, test } from "vitest";

import { findProblems, logtoBase, scopeList } from "~lib/account/settings";
import { checkBatchName } from "~lib/account/types";

const EMPTY = { logtoEndpoint: "", appId: "", resource: "", scopes: "", batchUrl: "" };

test.for([
  ["https://api.example.com/batches?team=1", undefined],
  [" http://127.0.0.1:8787/api/batches ", undefined],
  ["http://[::1]/", undefined],
  ["http://localhost.example.com/", "notSecure"],
  ["http://127.0.0.1.example.com/", "notSecure"],
  ["api.example.com", "notAUrl"],
  ["javascript:alert(1)", "notAUrl"],
  ["https://user:secret@example.com/", "hasExtras"],
])("the address %j", ([batchUrl, problem]) =>
  expect(findProblems({ ...EMPTY, batchUrl }).batchUrl).toBe(problem),
);

test.for(["", "/", "/oidc", "/oidc/.well-known/openid-configuration"])(
  "Logto's address may end in %j",
  (end) =>
    expect(logtoBase({ logtoEndpoint: `https://auth.example.com${end}` })).toBe(
      "https://auth.example.com",
    ),
);

test("scopes may be separated as people type them", () =>
  expect(scopeList({ scopes: " a:b，c:d  e " })).toEqual(["a:b", "c:d", "e"]));

test.for([
  ["　\u200b", "blank"],
  ["🙂".repeat(100), undefined],
  ["字".repeat(101), "tooLong"],
])("batch name %#", ([name, problem]) => expect(checkBatchName(name)).toBe(problem));
