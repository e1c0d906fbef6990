import { Hono, type Context } from "hono";
import { cors } from "hono/cors";
import type { Authorize } from "./authorize";
import { batchRoutes } from "./batch-routes";
import type { Database } from "./database/types";
import { ApiError, DatabaseUnavailable, describeError } from "./errors";
import { BatchStore } from "./store";

/** A monitor wants its answer sooner than a large batch may take. */
const HEALTH_TIMEOUT_MS = 3000;

function checkHealth(database: Database): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const fail = (cause?: unknown): void => reject(new DatabaseUnavailable("/health", cause));
    const timer = setTimeout(fail, HEALTH_TIMEOUT_MS, "timed out");
    void database
      .query("SELECT 1")
      .then(resolve, fail)
      .finally(() => clearTimeout(timer));
  });
}

function refuse(c: Context, { status, code, message, headers }: ApiError): Response {
  return c.json({ ok: false, error: code, message }, status, headers);
}

export function createApp(database: Database, authorize: Authorize, resource: string): Hono {
  const app = new Hono();

  // Any origin may call: access rests on the bearer token, which a browser never adds by itself.
  app.use(
    cors({
      allowMethods: ["GET", "POST"],
      allowHeaders: ["Authorization", "Content-Type"],
      exposeHeaders: ["Content-Disposition", "WWW-Authenticate"],
      maxAge: 7200,
    }),
  );
  app.use(async (c, next) => {
    c.header("Cache-Control", "no-store");
    c.header("X-Content-Type-Options", "nosniff");
    await next();
  });

  app.get("/health", async (c) => {
    await checkHealth(database);
    return c.json({ ok: true });
  });
  app.route("/api/batches", batchRoutes(new BatchStore(database), authorize, resource));

  app.notFound((c) =>
    refuse(c, new ApiError(404, "not_found", "There is no such route; see /api/batches.")),
  );
  app.onError((error, c) => {
    if (error instanceof ApiError) return refuse(c, error);
    if (error instanceof DatabaseUnavailable) {
      console.error(`The database is unavailable: ${describeError(error)}`);
      return refuse(c, new ApiError(503, "database_unavailable", "The database does not answer."));
    }
    // The stack alone: a database error's other fields can hold a whole batch.
    console.error(`${c.req.method} failed: ${error.stack}`);
    return refuse(c, new ApiError(500, "internal_error", "The server failed; try again later."));
  });

  return app;
}
