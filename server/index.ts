import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { getRequestListener } from "@hono/node-server";
import { createApp } from "./app";
import { createAuthorize } from "./authorize";
import { openDatabase } from "./database/open";
import { describeError } from "./errors";
import { close, listen } from "./listen";

export interface ServerOptions {
  /** Logto's address, without /oidc. */
  logtoEndpoint: string;
  /** The API identifier in Logto, which tokens carry as their audience. */
  resource: string;
  /** 0 takes any free port. */
  port?: number;
  host?: string;
  dataDir?: string;
  /** A PostgreSQL server to use in place of the embedded database in `dataDir`. */
  databaseUrl?: string;
}

export interface RunningServer {
  /** The origin, such as http://127.0.0.1:8787. */
  url: string;
  port: number;
  close(): Promise<void>;
}

export async function startServer({
  logtoEndpoint,
  resource,
  port = 8787,
  host = "127.0.0.1",
  dataDir = fileURLToPath(new URL("data", import.meta.url)),
  databaseUrl,
}: ServerOptions): Promise<RunningServer> {
  const authorize = createAuthorize(logtoEndpoint, resource);
  const database = await openDatabase(databaseUrl, dataDir);
  const app = createApp(database, authorize, resource);
  // The demo and the tests share this process, so the global Request and Response stay Node's.
  const server = createServer(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  try {
    const address = await listen(server, port, host);
    let closing: Promise<void> | undefined;
    return { ...address, close: () => (closing ??= close(server).then(() => database.close())) };
  } catch (error) {
    await database.close();
    throw new Error(`Cannot listen (HOST, PORT): ${describeError(error)}`);
  }
}
