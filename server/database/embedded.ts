import { existsSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { resolve } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import { lockFolder } from "./folder-lock";
import type { Database, Query } from "./types";

function queryOn(connection: Pick<PGlite, "query">): Query {
  return async <Row>(sql: string, values?: unknown[]) =>
    (await connection.query<Row>(sql, values)).rows;
}

/** PGlite cannot open a database whose creation was interrupted, so it is built aside. */
async function createDatabase(folder: string): Promise<void> {
  const draft = `${folder}-draft`;
  await rm(draft, { recursive: true, force: true });
  await (await PGlite.create(draft)).close();
  await rename(draft, folder);
}

export async function openEmbedded(dataDir: string): Promise<Database> {
  const unlock = lockFolder(dataDir);
  try {
    const folder = resolve(dataDir, "pglite");
    if (!existsSync(folder)) await createDatabase(folder);
    const pglite = await PGlite.create(folder);
    return {
      query: queryOn(pglite),
      transaction: (work) => pglite.transaction((transaction) => work(queryOn(transaction))),
      close: () => pglite.close().finally(unlock),
    };
  } catch (error) {
    unlock();
    throw error;
  }
}
