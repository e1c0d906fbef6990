import pg from "pg";
import { describeError } from "../errors";
import type { Database, Query } from "./types";

function queryOn(connection: pg.Pool | pg.PoolClient): Query {
  return async <Row>(sql: string, values?: unknown[]) =>
    (await connection.query(sql, values)).rows as Row[];
}

export function openPostgres(connectionString: string): Database {
  const pool = new pg.Pool({ connectionString, connectionTimeoutMillis: 10_000 });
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
