import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";

import { buildExtension } from "./extension-build";
import { makePackages } from "./packages";

for (const { name, zip, id } of Object.values(makePackages(buildExtension()))) {
  writeFileSync(`build/${name}`, zip);
  console.log(`build/${name}`);
  console.log(
    id ? `  For new installs. Id ${id}` : "  For the store, and to update a copy with no fixed id.",
  );
  console.log(`  SHA-256 ${createHash("sha256").update(zip).digest("hex")}`);
}
