import { openDB, type DBSchema, type IDBPDatabase } from "idb";

import type { StoredBatch } from "~lib/account/types";
import type { Answer, RateKey } from "~lib/rates/types";
import type { ListPage } from "~lib/xingtu/list-api";

/** The version of every format below. To change one, raise it and add a step to `upgrade`. */
const FORMAT_VERSION = 1;

interface Schema extends DBSchema {
  values: { key: string; value: unknown };
  tokens: { key: string; value: string };
  answers: { key: RateKey; value: Answer & { key: RateKey } };
  scanPages: {
    key: [search: string, page: number];
    value: { at: number; page: ListPage };
    indexes: { at: number };
  };
  batches: {
    key: [accountId: string, createdAt: string, batchId: string];
    value: StoredBatch;
    indexes: { attemptId: string };
  };
}

let opening: Promise<IDBPDatabase<Schema>> | undefined;

/** In the extension's own origin, which no page and no content script can open. */
export function database(): Promise<IDBPDatabase<Schema>> {
  const forget = (): void => void (opening = undefined);
  opening ??= openDB<Schema>("sces", FORMAT_VERSION, {
    upgrade(db, oldVersion) {
      if (oldVersion < 1) {
        db.createObjectStore("values");
        db.createObjectStore("tokens");
        db.createObjectStore("answers", { keyPath: "key" });
        db.createObjectStore("scanPages").createIndex("at", "at");
        const keyPath = ["payload.logtoUserId", "payload.createdAt", "payload.batchId"];
        db.createObjectStore("batches", { keyPath }).createIndex("attemptId", "attemptId");
      }
    },
    terminated: forget,
  }).catch((error: unknown) => {
    forget();
    throw error;
  });
  return opening;
}

/** Every compound key that starts with `first`; arrays sort after all other keys. */
export function keysStartingWith(first: string): IDBKeyRange {
  return IDBKeyRange.bound([first], [first, []]);
}

export interface StoredValue<T> {
  read: () => Promise<T | undefined>;
  write: (value: T) => Promise<void>;
  remove: () => Promise<void>;
}

/** One small record, declared by the code that it belongs to. */
export function storedValue<T>(key: string): StoredValue<T> {
  return {
    read: async () => (await (await database()).get("values", key)) as T | undefined,
    write: async (value) => void (await (await database()).put("values", value, key)),
    remove: async () => (await database()).delete("values", key),
  };
}
