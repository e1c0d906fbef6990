import { existsSync } from "node:fs";
import { cp, mkdir, mkdtemp, rename, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PGlite } from "@electric-sql/pglite";

import project from "../../../package.json";

const CACHE = "node_modules/.cache";
const TEMPLATE = `${CACHE}/pglite-${project.dependencies["@electric-sql/pglite"]}`;

export const makeFolder = () => mkdtemp(join(tmpdir(), "batch-api-"));
export const removeFolder = (folder) => rm(folder, { recursive: true, force: true });

/** A data folder with an empty database. Creating one takes seconds, so it is a copy. */
export async function makeDataFolder() {
  if (!existsSync(TEMPLATE)) {
    await mkdir(CACHE, { recursive: true });
    const draft = await mkdtemp(`${TEMPLATE}-`);
    await (await PGlite.create(draft)).close();
    // Another test file may have been quicker.
    await rename(draft, TEMPLATE).catch(() => removeFolder(draft));
  }
  const folder = await makeFolder();
  await cp(TEMPLATE, join(folder, "pglite"), { recursive: true });
  return folder;
}
