import { existsSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { resolve } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import { DatabaseUnavailable } from "../errors";
import { FlushingFS, flushParents, flushTree } from "./flush";
import { lockFolder } from "./folder-lock";
import type { Database, Query } from "./types";

/** `-F` turns fsync off. The log's default, fdatasync, never reaches PGlite's file system. */
const START_PARAMS = [
  ...PGlite.defaultStartParams.filter((param) => param !== "-F"),
  ...["fsync=on", "wal_sync_method=fsync", "synchronous_commit=on"].flatMap((set) => ["-c", set]),
];

function queryOn(connection: Pick<PGlite, "query">, fs: FlushingFS): Query {
  const checkDisk = (): void => {
    if (fs.failure)
      throw new DatabaseUnavailable("The disk failed; restart the server", fs.failure);
  };
  return async <Row>(sql: string, values?: unknown[]) => {
    checkDisk();
    return (await connection.query<Row>(sql, values).finally(checkDisk)).rows;
  };
}

/** PGlite cannot open a database whose creation was interrupted, so it is built aside. */
async function createDatabase(folder: string): Promise<void> {
  const draft = `${folder}-draft`;
  await rm(draft, { recursive: true, force: true });
  await (await PGlite.create(draft)).close();
  flushTree(draft);
  await rename(draft, folder);
}

export async function openEmbedded(dataDir: string): Promise<Database> {
  const unlock = lockFolder(dataDir);
  try {
    const folder = resolve(dataDir, "pglite");
    // PostgreSQL takes the files it finds to be on disk, which a copy or a 1.0.0 server's may not be.
    if (existsSync(folder)) flushTree(folder);
    else await createDatabase(folder);
    flushParents(folder);

    const fs = new FlushingFS(folder);
    const pglite = await PGlite.create({ fs, startParams: START_PARAMS });
    return {
      query: queryOn(pglite, fs),
      transaction: (work) => pglite.transaction((transaction) => work(queryOn(transaction, fs))),
      // Closing writes a checkpoint, which would vouch for what the disk may have lost.
      close: () => (fs.failure ? Promise.resolve() : pglite.close()).finally(unlock),
    };
  } catch (error) {
    unlock();
    throw error;
  }
}
