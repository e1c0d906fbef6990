import { describeError } from "../errors";
import { openEmbedded } from "./embedded";
import { migrate } from "./migrations";
import { openPostgres } from "./postgres";
import type { Database } from "./types";

/** Opens the PostgreSQL server at `url`, else the embedded database, with its schema up to date. */
export async function openDatabase(url: string | undefined, dataDir: string): Promise<Database> {
  let database: Database | undefined;
  try {
    database = url ? openPostgres(url) : await openEmbedded(dataDir);
    await migrate(database);
    return database;
  } catch (error) {
    await database?.close();
    const setting = url ? "DATABASE_URL" : "DATA_DIR";
    throw new Error(`Cannot open the database (${setting}): ${describeError(error)}`);
  }
}
