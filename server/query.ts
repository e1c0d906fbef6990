import * as v from "valibot";
import { ApiError } from "./errors";

const MAX_PAGE_SIZE = 200;
export const BAD_CURSOR = "cursor must be the nextCursor of an earlier page.";

/** A cursor names the last batch of a page. A row number would reveal other owners' activity. */
export function toCursor(batchId: string): string {
  return Buffer.from(batchId).toString("base64url");
}

export const ListQuery = v.object({
  limit: v.optional(
    v.message(
      v.pipe(v.string(), v.digits(), v.transform(Number), v.minValue(1), v.maxValue(MAX_PAGE_SIZE)),
      `limit must be a whole number from 1 to ${MAX_PAGE_SIZE}.`,
    ),
    "50",
  ),
  cursor: v.optional(
    v.pipe(
      v.string(),
      v.regex(/^[\w-]+$/, BAD_CURSOR),
      v.transform((cursor) => Buffer.from(cursor, "base64url").toString()),
    ),
  ),
});

export const BatchQuery = v.object({
  format: v.optional(v.picklist(["json", "csv"], "format must be json or csv."), "json"),
});

export function parseQuery<Query>(
  schema: v.GenericSchema<unknown, Query>,
  query: Record<string, string>,
): Query {
  const result = v.safeParse(schema, query);
  if (!result.success) throw new ApiError(400, "invalid_query", result.issues[0].message);
  return result.output;
}
