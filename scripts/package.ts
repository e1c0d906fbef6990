import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";

import project from "../package.json";
import { buildExtension } from "./extension-build";
import { zipFolder } from "./zip";

const zip = zipFolder(buildExtension());
const path = `build/${project.name}-${project.version}.zip`;
writeFileSync(path, zip);
console.log(`${path}\nSHA-256 ${createHash("sha256").update(zip).digest("hex")}`);
