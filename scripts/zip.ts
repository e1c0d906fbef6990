import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";

/** Zip times are local, so a local date gives the same bytes in every time zone. */
const FIXED_TIME = new Date(2020, 0, 1);

/** The same files always give the same bytes. The manifest gets this key, or none. */
export function zipFolder(folder: string, key?: string): Uint8Array {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => statSync(join(folder, path)).isFile() && !path.endsWith(".map"))
    .map((path) => path.replaceAll("\\", "/"))
    .sort();
  const read = (path: string): Uint8Array => {
    const bytes = readFileSync(join(folder, path));
    if (path !== "manifest.json") return bytes;
    const manifest = { ...(JSON.parse(bytes.toString()) as object), key };
    return Buffer.from(JSON.stringify(manifest, null, 2));
  };
  return zipSync(Object.fromEntries(files.map((path) => [path, read(path)])), {
    level: 9,
    mtime: FIXED_TIME,
  });
}
