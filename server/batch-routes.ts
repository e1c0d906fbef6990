import { Hono } from "hono";
import type { Authorize } from "./authorize";
import { parseBatch } from "./batch";
import { batchToCsv, csvHeaders } from "./batch-csv";
import { ApiError } from "./errors";
import { readJsonBody } from "./json-body";
import { BAD_CURSOR, BatchQuery, ListQuery, parseQuery, toCursor } from "./query";
import type { BatchStore } from "./store";

export function batchRoutes(store: BatchStore, authorize: Authorize, resource: string): Hono {
  const routes = new Hono();

  routes.post("/", async (c) => {
    const caller = await authorize(c.req.header("Authorization"), "batch:write");
    const batch = parseBatch(await readJsonBody(c.req.raw));
    if (batch.logtoUserId !== caller.userId) {
      throw new ApiError(403, "user_mismatch", "logtoUserId must be the token's subject.");
    }
    if (batch.resource !== resource) {
      throw new ApiError(400, "resource_mismatch", `resource must be ${resource}.`);
    }
    const outcome = await store.save(caller, batch);
    if (outcome === "conflict") {
      throw new ApiError(409, "batch_conflict", "This batchId is stored with other content.");
    }
    const reply = { ok: true, acceptedCount: batch.authors.length, batchId: batch.batchId };
    return c.json(reply, outcome === "created" ? 201 : 200);
  });

  routes.get("/", async (c) => {
    const caller = await authorize(c.req.header("Authorization"), "batch:read");
    const { limit, cursor } = parseQuery(ListQuery, c.req.query());
    const page = await store.list(caller, limit, cursor);
    if (!page) throw new ApiError(400, "invalid_query", BAD_CURSOR);
    const last = page.batches.at(-1);
    const nextCursor = page.hasMore && last ? toCursor(last.batchId) : null;
    return c.json({ ok: true, batches: page.batches, nextCursor });
  });

  routes.get("/:batchId", async (c) => {
    const caller = await authorize(c.req.header("Authorization"), "batch:read");
    const { format } = parseQuery(BatchQuery, c.req.query());
    const batch = await store.find(caller, c.req.param("batchId"));
    if (!batch) throw new ApiError(404, "not_found", "There is no such batch.");
    if (format === "csv") return c.body(batchToCsv(batch), 200, csvHeaders(batch.batchId));
    return c.json({ ok: true, batch });
  });

  return routes;
}
