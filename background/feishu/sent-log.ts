import * as v from "valibot";

import { SentSchema, type Sent } from "~lib/feishu/sent";
import { MAX_ROWS } from "~lib/feishu/types";
import type { StoredValue } from "~lib/storage/database";

import { versioned } from "./stored";

/** Forgetting is safe: the cells of a forgotten table count as the team's. */
export const MAX_TABLES = 20;

const LogSchema = v.object({ creators: v.array(v.tuple([v.string(), SentSchema])) });
type StoredLog = StoredValue<v.InferOutput<typeof LogSchema>>;

/** The tables that have a log, the last used first. */
const tables = versioned("feishuTables", v.object({ keys: v.array(v.string()) }));

const logOf = (key: string): StoredLog => versioned(`feishuSent:${key}`, LogSchema);

/** What this profile last sent to one table, which tells its own cells from the team's. */
export class SentLog {
  private constructor(
    private readonly stored: StoredLog,
    /** The last sent come last. */
    private readonly creators: Map<string, Sent>,
  ) {}

  static async open(appToken: string, tableId: string): Promise<SentLog> {
    const key = `${appToken}:${tableId}`;
    const keys = [...new Set([key, ...((await tables.read())?.keys ?? [])])];
    for (const dropped of keys.splice(MAX_TABLES)) await logOf(dropped).remove();
    await tables.write({ keys });
    const stored = logOf(key);
    return new SentLog(stored, new Map((await stored.read())?.creators));
  }

  get(authorId: string): Sent {
    return this.creators.get(authorId) ?? {};
  }

  set(authorId: string, sent: Sent): void {
    const filled = Object.entries(sent).filter(([, values]) => values.length > 0);
    this.creators.delete(authorId);
    if (filled.length > 0) this.creators.set(authorId, Object.fromEntries(filled));
  }

  keepOnly(isWanted: (authorId: string) => boolean): void {
    for (const authorId of this.creators.keys())
      if (!isWanted(authorId)) this.creators.delete(authorId);
  }

  save(): Promise<void> {
    return this.stored.write({ creators: [...this.creators].slice(-MAX_ROWS) });
  }
}
