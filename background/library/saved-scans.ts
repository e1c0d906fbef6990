import { ANSWER_LIFETIME_MS } from "~lib/rates/types";
import { createQueue } from "~lib/util/queue";
import type { ListPage } from "~lib/xingtu/list-api";

import { database, keysStartingWith } from "~lib/storage/database";

/** The user's search words are not stored, only a digest of them. */
async function digest(searchKey: string): Promise<string> {
  const bytes = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(searchKey));
  return btoa(String.fromCharCode(...new Uint8Array(bytes)));
}

async function dropExpired(): Promise<void> {
  const db = await database();
  const expired = IDBKeyRange.upperBound(Date.now() - ANSWER_LIFETIME_MS);
  const keys = await db.getAllKeysFromIndex("scanPages", "at", expired);
  for (const search of new Set(keys.map(([first]) => first))) {
    await db.delete("scanPages", keysStartingWith(search));
  }
}

/** The pages of an unfinished scan of this search. */
export async function loadScan(searchKey: string): Promise<ListPage[]> {
  await dropExpired();
  const range = keysStartingWith(await digest(searchKey));
  return (await (await database()).getAll("scanPages", range)).map(({ page }) => page);
}

/** In order, so that a finished scan is not brought back by its own last page. */
const inOrder = createQueue();

export function saveScanPage(searchKey: string, page: ListPage): Promise<{ isSaved: boolean }> {
  return inOrder(async () => {
    await (
      await database()
    ).put("scanPages", { at: Date.now(), page }, [await digest(searchKey), page.page]);
    return { isSaved: true };
  }).catch(() => ({ isSaved: false }));
}

export function forgetScan(searchKey: string): Promise<void> {
  return inOrder(async () =>
    (await database()).delete("scanPages", keysStartingWith(await digest(searchKey))),
  );
}

export async function clearScans(): Promise<void> {
  await (await database()).clear("scanPages");
}
