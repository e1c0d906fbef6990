import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";

import { readBundle } from "~demo/site";

test.for([
  [undefined, "There is no file"],
  ['{"format":"sces-diag', "is not JSON"],
  ["null", "was not saved by 导出诊断包"],
  ['{"format":"other"}', "was not saved by 导出诊断包"],
  ['{"format":"sces-diagnostics","version":2}', "another format version"],
  [
    '{"format":"sces-diagnostics","version":1,"report":{},"page":{"path":"@example.com"}}',
    "damaged at page.path",
  ],
])("a diagnostic file holding %s is refused with the reason", ([text, message]) => {
  const folder = mkdtempSync(join(tmpdir(), "bundle-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "file.json");
  if (text) writeFileSync(path, text);
  expect(() => readBundle(path)).toThrow(message);
});
