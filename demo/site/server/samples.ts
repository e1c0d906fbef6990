import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

export interface Samples {
  /** By keyword: each file's name without its extension, and the empty keyword. */
  lists: Map<string, Buffer>;
  rates: Buffer;
}

export function readSamples(folder: string): Samples {
  const lists = new Map<string, Buffer>();
  for (const file of readdirSync(folder).sort()) {
    if (!/^list-.*\.json$/.test(file)) continue;
    const bytes = readFileSync(join(folder, file));
    lists.set(basename(file, ".json"), bytes);
    if (!lists.has("") && hasAuthors(bytes)) lists.set("", bytes);
  }
  if (lists.size === 0) throw new Error(`${folder} holds no list-*.json file.`);
  return { lists, rates: readFileSync(join(folder, "rates-seed-base-info.json")) };
}

function hasAuthors(bytes: Buffer): boolean {
  const { authors } = JSON.parse(bytes.toString()) as { authors?: unknown[] };
  return Boolean(authors?.length);
}
