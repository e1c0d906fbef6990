import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";

import project from "../package.json";
import { zipFolder } from "./zip";

/** Never change it: another key is another extension, with none of the user's data. */
const PUBLIC_KEY =
  "MIIBIjANBgkqhkiG9w0BAQEFAAOCAQ8AMIIBCgKCAQEA2h70eK14zvG3vogYjpUM2UI8bA1JffKDUiarNXlpLrhhYWr7XWq+thIdMeCDUTj0PRC0D/js0NSZ0enSE0cCgohshO2yG/4VSunuS14SXrl+lH4F/2sUxGuL/esYgGNnFvcSaMNOnyiaxnCHNpBHyjIPQveyyAQFdbe3NC5n6wf+zGF+WEkRDYYDEPWEfaqOtsj73/BgsYbDKtvZ57j/klDqwaZbfYRF7QLFSqbEn0HDm6zPTUvaXe/FFfN9JHuV/uJCWXRNYinazcPs5+2QpIdjEJCkw83s2h65qmwxYHJaqWZnkXvH67sCMPIKSGzsSLg1Ya9OCUMBOBPWYYEyTwIDAQAB";

export interface Package {
  name: string;
  zip: Uint8Array;
  /** Without one, Chrome takes the id from the folder's path, or the store gives it. */
  id?: string;
}

/** Chrome writes the first half of the key's SHA-256 with the letters a to p. */
function idOf(key: string): string {
  const hex = createHash("sha256").update(key, "base64").digest("hex").slice(0, 32);
  return hex.replace(/./g, (digit) => String.fromCharCode(97 + parseInt(digit, 16)));
}

/**
 * The plain zip is for the store, which refuses a first upload with a key, and for copies that were
 * installed without one, whose id a key would change. A team's own key outranks the project's.
 */
export function makePackages(folder: string): { plain: Package; fixedId: Package } {
  const manifest = readFileSync(join(folder, "manifest.json"), "utf8");
  const key = (JSON.parse(manifest) as { key?: string }).key || PUBLIC_KEY;
  const { name, version } = project;
  return {
    plain: { name: `${name}-${version}.zip`, zip: zipFolder(folder) },
    fixedId: {
      name: `${name}-fixed-id-${version}.zip`,
      zip: zipFolder(folder, key),
      id: idOf(key),
    },
  };
}
