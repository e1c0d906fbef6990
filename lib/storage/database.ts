import { openDB, type IDBPDatabase } from "idb";

import { logError } from "~lib/errors/log";
import { t } from "~lib/text";

import { FORMAT_VERSION, type Schema, type StoreName, type Writing } from "./schema";
import { upgrade } from "./upgrade";

let opening: Promise<IDBPDatabase<Schema>> | undefined;

const forget = (): void => void (opening = undefined);

function open(onBlocked: () => void): Promise<IDBPDatabase<Schema>> {
  return openDB<Schema>("sces", FORMAT_VERSION, {
    upgrade(db, oldVersion, _, transaction) {
      // The opening itself fails with it, and the old format stays as it was.
      transaction.done.catch(() => undefined);
      upgrade(db, oldVersion, transaction).catch((error: unknown) => {
        logError("upgrading the database", error);
        abandon(transaction);
      });
    },
    blocked: onBlocked,
    // An open page must not hold up the upgrade to a later format.
    blocking(_current, _wanted, { target }) {
      (target as IDBDatabase).close();
      forget();
    },
    terminated: forget,
  });
}

/** In the extension's own origin, which no page and no content script can open. */
export function database(): Promise<IDBPDatabase<Schema>> {
  return (opening ??= new Promise((resolve, reject) => {
    // The worker of 1.0.0 never lets go, and runs on under new files until the extension is reloaded.
    open(() => reject(new Error(t("updateIncomplete")))).then(
      (db) => {
        opening = Promise.resolve(db);
        resolve(db);
      },
      (error: Error) => {
        forget();
        reject(error);
      },
    );
  }));
}

function abandon(transaction: { abort: () => void }): void {
  try {
    transaction.abort();
  } catch {
    // A failed request has aborted it already.
  }
}

/** Stores all that `work` writes, or none of it. Resolves only once it is stored. */
export async function writeAtomically<Names extends StoreName[], Result>(
  stores: Names,
  durability: IDBTransactionDurability,
  work: (transaction: Writing<Names>) => Promise<Result>,
): Promise<Result> {
  const transaction = (await database()).transaction(stores, "readwrite", { durability });
  try {
    const [result] = await Promise.all([work(transaction), transaction.done]);
    return result;
  } catch (error) {
    // A request that was still waiting says only that it was aborted, and not why.
    const cause = transaction.error ?? error;
    abandon(transaction);
    throw cause;
  }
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
