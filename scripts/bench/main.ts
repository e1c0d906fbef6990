import { cpus } from "node:os";

import { buildExtension } from "../extension-build";
import { measureFeishu } from "./feishu";
import { measureIdle } from "./idle";
import { measureLibrary } from "./library";
import { measureLookUp } from "./look-up";
import { measureLookUpPace } from "./look-up-pace";
import { measurePlan } from "./plan";
import { measurePortraits } from "./portraits";
import { measureScale } from "./scale";
import { measureRequests, measureScan } from "./scan";
import { measureUpgrade } from "./upgrade";
import { measureWorkbook } from "./workbook";

const GROUPS = [
  measureScan,
  measureRequests,
  measureScale,
  measureLibrary,
  measureUpgrade,
  measureLookUp,
  measureWorkbook,
  measureLookUpPace,
  measurePlan,
  measurePortraits,
  measureFeishu,
  measureIdle,
];

/** `npm run bench -- library scan` runs the groups whose names hold those words. */
const words = process.argv.slice(2).map((word) => word.toLowerCase());
function isWanted({ name }: { name: string }): boolean {
  return words.length === 0 || words.some((word) => name.toLowerCase().includes(word));
}

buildExtension();
console.log(`\n${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}\n`);
console.log("| Measure | Result | Target |\n| --- | --- | --- |");
for (const measureGroup of GROUPS.filter(isWanted)) {
  for (const { measure, result, target } of await measureGroup()) {
    const [goal, isMet] = target ?? ["", true];
    console.log(`| ${measure} | ${result} | ${goal}${isMet ? "" : " (missed)"} |`);
  }
}
