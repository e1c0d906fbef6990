import pg from "pg";
import { DatabaseUnavailable, describeError } from "../errors";
import type { Database, Query } from "./types";

/** Together less than the 25 seconds for which the extension waits. */
const CONNECT_TIMEOUT_MS = 10_000;
/** Kept on this side: a hung server enforces no `statement_timeout`, and PgBouncer refuses it. */
const QUERY_TIMEOUT_MS = 10_000;

/** Only a `DatabaseError` is PostgreSQL's own answer. */
function rethrow(error: unknown): never {
  throw error instanceof pg.DatabaseError ? error : new DatabaseUnavailable("No answer", error);
}

function queryOn(connection: pg.Pool | pg.PoolClient): Query {
  return async <Row>(sql: string, values?: unknown[]) =>
    (await connection.query(sql, values).catch(rethrow)).rows as Row[];
}

export function openPostgres(connectionString: string): Database {
  const pool = new pg.Pool({
    connectionString,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    query_timeout: QUERY_TIMEOUT_MS,
  });
  // Without a listener, a database restart would end the process. The pool reconnects by itself.
  pool.on("error", (error) => console.error(`Lost a database connection: ${describeError(error)}`));

  return {
    query: queryOn(pool),
    async transaction(work) {
      const client = await pool.connect();
      try {
        await client.query("BEGIN");
        await work(queryOn(client));
        await client.query("COMMIT");
        client.release();
      } catch (error) {
        // Dropping the connection rolls back, and works even when it is broken.
        client.release(true);
        throw error;
      }
    },
    close: () => pool.end(),
  };
}
