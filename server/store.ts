import { createHash } from "node:crypto";
import type { Caller } from "./authorize";
import type { Batch } from "./batch";
import type { Database } from "./database/types";

export interface StoredBatch extends Batch, Pick<Caller, "organizationId" | "act"> {
  authorCount: number;
  receivedAt: string;
}

export type BatchSummary = Omit<StoredBatch, "authors">;

function isoTime(column: string): string {
  return `to_char(${column} AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
}

const SUMMARY_COLUMNS = `
  batch_id AS "batchId", batch_name AS "batchName", creator_name AS "creatorName",
  user_id AS "logtoUserId", organization_id AS "organizationId", resource, act,
  author_count AS "authorCount",
  ${isoTime("created_at")} AS "createdAt", ${isoTime("received_at")} AS "receivedAt"`;

/** Every query is confined to one owner, so not even a 409 reveals another owner's batchId. */
function ownerOf({ userId, organizationId }: Caller): string {
  return organizationId === null ? `user:${userId}` : `organization:${organizationId}`;
}

/** PostgreSQL holds neither NUL nor half a surrogate pair, and one odd name must not sink a batch. */
function storable(text: string): string {
  return text.replace(/[\0\p{Surrogate}]/gu, "\ufffd");
}

function hashOf(batch: Batch): string {
  return createHash("sha256").update(JSON.stringify(batch)).digest("hex");
}

export class BatchStore {
  constructor(private readonly database: Database) {}

  async save(caller: Caller, batch: Batch): Promise<"created" | "duplicate" | "conflict"> {
    const key = [ownerOf(caller), storable(batch.batchId)];
    const authors = batch.authors.map(({ authorId, authorName }) => ({
      authorId,
      authorName: storable(authorName),
    }));
    const inserted = await this.database.query(
      `INSERT INTO batches (owner, batch_id, content_hash, batch_name, creator_name, user_id,
         organization_id, resource, created_at, act, author_count, authors)
       VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10::text::json, $11, $12::text::jsonb)
       ON CONFLICT (owner, batch_id) DO NOTHING RETURNING id`,
      [
        ...key,
        hashOf(batch),
        storable(batch.batchName),
        storable(batch.creatorName),
        caller.userId,
        caller.organizationId,
        batch.resource,
        batch.createdAt,
        caller.act && JSON.stringify(caller.act),
        authors.length,
        JSON.stringify(authors),
      ],
    );
    if (inserted.length > 0) return "created";

    // A statement of its own, so that it sees the rival row that the insert waited for.
    const [earlier] = await this.database.query<{ hash: string; resource: string }>(
      "SELECT content_hash AS hash, resource FROM batches WHERE owner = $1 AND batch_id = $2",
      key,
    );
    // A retry names today's resource, which may have been renamed since the batch was stored.
    const isSame = earlier && earlier.hash === hashOf({ ...batch, resource: earlier.resource });
    return isSame ? "duplicate" : "conflict";
  }

  async find(caller: Caller, batchId: string): Promise<StoredBatch | undefined> {
    const [batch] = await this.database.query<StoredBatch>(
      `SELECT ${SUMMARY_COLUMNS}, authors FROM batches WHERE owner = $1 AND batch_id = $2`,
      [ownerOf(caller), storable(batchId)],
    );
    return batch;
  }

  /** Newest first. Undefined when `afterBatchId` is not one of the caller's batches. */
  async list(
    caller: Caller,
    limit: number,
    afterBatchId?: string,
  ): Promise<{ batches: BatchSummary[]; hasMore: boolean } | undefined> {
    const owner = ownerOf(caller);
    let belowId: string | null = null;
    if (afterBatchId !== undefined) {
      const [row] = await this.database.query<{ id: string }>(
        "SELECT id::text FROM batches WHERE owner = $1 AND batch_id = $2",
        [owner, storable(afterBatchId)],
      );
      if (!row) return undefined;
      belowId = row.id;
    }
    const rows = await this.database.query<BatchSummary>(
      `SELECT ${SUMMARY_COLUMNS} FROM batches
       WHERE owner = $1 AND ($2::bigint IS NULL OR id < $2) ORDER BY id DESC LIMIT $3`,
      [owner, belowId, limit + 1],
    );
    return { batches: rows.slice(0, limit), hasMore: rows.length > limit };
  }
}
