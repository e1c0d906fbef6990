import { openDB, type DBSchema, type IDBPDatabase } from "idb";

import type { Settings } from "~lib/account/settings";
import type { BatchSummary, Organization } from "~lib/account/types";
import type { Preferences } from "~lib/preferences";
import type { Answer, RateKey } from "~lib/rates/types";
import type { ListPage } from "~lib/xingtu/list-api";

/** The version of every format below. To change one, raise it and add a step to `upgrade`. */
const FORMAT_VERSION = 1;

export interface BatchPayload {
  authors: { authorId: string; authorName: string }[];
  batchId: string;
  batchName: string;
  createdAt: string;
  creatorName: string;
  logtoUserId: string;
  resource: string;
}

export interface StoredBatch extends Pick<BatchSummary, "state" | "acceptedCount" | "problem"> {
  attemptId: string;
  payload: BatchPayload;
  logtoEndpoint: string;
  organizationId: string | undefined;
}

interface Values {
  settings: Settings;
  preferences: Preferences;
  organizations: { accountId: string; all: Organization[]; chosenId: string | undefined };
}

interface Schema extends DBSchema {
  values: { key: keyof Values; value: Values[keyof Values] };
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

export async function readValue<Key extends keyof Values>(
  key: Key,
): Promise<Values[Key] | undefined> {
  return (await (await database()).get("values", key)) as Values[Key] | undefined;
}

export async function writeValue<Key extends keyof Values>(
  key: Key,
  value: Values[Key],
): Promise<void> {
  await (await database()).put("values", value, key);
}
