import { cpus } from "node:os";

import { buildExtension } from "../extension-build";
import { measureIdle } from "./idle";
import { measureLibrary } from "./library";
import { measureLookUp } from "./look-up";
import { measureScale } from "./scale";
import { measureRequests, measureScan } from "./scan";

buildExtension();
console.log(`\n${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}\n`);
console.log("| Measure | Result | Target |\n| --- | --- | --- |");
for (const measureGroup of [
  measureScan,
  measureRequests,
  measureScale,
  measureLibrary,
  measureLookUp,
  measureIdle,
]) {
  for (const { measure, result, target } of await measureGroup()) {
    const [goal, isMet] = target ?? ["", true];
    console.log(`| ${measure} | ${result} | ${goal}${isMet ? "" : " (missed)"} |`);
  }
}
