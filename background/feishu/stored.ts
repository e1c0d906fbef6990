import * as v from "valibot";

import { storedValue, type StoredValue } from "~lib/storage/database";

const VERSION = 1;

/** A record of another version reads as absent. */
export function versioned<T extends object>(
  key: string,
  schema: v.GenericSchema<unknown, T>,
): StoredValue<T> {
  const stored = storedValue<unknown>(key);
  return {
    read: async () => {
      const record = await stored.read();
      const isCurrent = v.is(v.object({ version: v.literal(VERSION) }), record);
      const parsed = v.safeParse(schema, record);
      return isCurrent && parsed.success ? parsed.output : undefined;
    },
    write: (value) => stored.write({ ...value, version: VERSION }),
    remove: stored.remove,
  };
}

export const remembered = versioned(
  "feishu",
  v.object({ link: v.string(), appToken: v.optional(v.string()), code: v.string() }),
);

const UnconfirmedWriteSchema = v.object({
  authorIds: v.array(v.string()),
  /** Absent once Feishu has refused it. */
  clientToken: v.optional(v.string()),
  /** Of the cells that went under the token. With any others it would be refused. */
  fingerprint: v.optional(v.string()),
});
export type UnconfirmedWrite = v.InferOutput<typeof UnconfirmedWriteSchema>;

/** Rows that were sent to a table without an answer. Stored, because the worker may be stopped. */
export function unconfirmedWriteTo(
  appToken: string,
  tableId: string,
): StoredValue<UnconfirmedWrite> {
  return versioned(`feishuDoubt:${appToken}:${tableId}`, UnconfirmedWriteSchema);
}
