import { storedValue, writeAtomically } from "~lib/storage/database";

const KEY = "portraits";
export const MAX_ASKED_CREATORS = 5000;

/**
 * Whom the user has asked about, latest last, and whether through 获取画像, which adds columns.
 * It spares a table of 10,000 rows from reading everybody's facts to find the few with a portrait.
 */
export type AskedCreators = ReadonlyMap<string, boolean>;

export async function readAskedCreators(): Promise<AskedCreators> {
  return (await storedValue<AskedCreators>(KEY).read()) ?? new Map();
}

export function withAsked(
  before: AskedCreators,
  ids: string[],
  addsColumns: boolean,
): AskedCreators {
  const asked = new Map(before);
  for (const id of ids) {
    asked.delete(id);
    asked.set(id, addsColumns || before.get(id) === true);
  }
  return new Map([...asked].slice(-MAX_ASKED_CREATORS));
}

export function saveAskedCreators(ids: string[], addsColumns: boolean): Promise<void> {
  return writeAtomically(["values"], "relaxed", async (transaction) => {
    const store = transaction.objectStore("values");
    const before = (await store.get(KEY)) as AskedCreators | undefined;
    await store.put(withAsked(before ?? new Map(), ids, addsColumns), KEY);
  });
}

/** Those on a shortlist stay, as their facts do. */
export function clearAskedCreators(): Promise<void> {
  return writeAtomically(["values", "memberFacts"], "relaxed", async (transaction) => {
    const values = transaction.objectStore("values");
    const members = new Set(await transaction.objectStore("memberFacts").getAllKeys());
    const before = (await values.get(KEY)) as AskedCreators | undefined;
    if (before) await values.put(new Map([...before].filter(([id]) => members.has(id))), KEY);
  });
}
