import { mergeFacts, type CreatorFacts, type Facts } from "./facts";

export type FactStores = ["memberFacts", "factBuckets"];
export const FACT_STORES: FactStores = ["memberFacts", "factBuckets"];

interface Readable<Key, Value> {
  get(key: Key): Promise<Value | undefined>;
  getAll(): Promise<Value[]>;
  getAllKeys(): Promise<IDBValidKey[]>;
}

interface Writable<Key, Value> extends Readable<Key, Value> {
  put(value: Value, key: Key): Promise<unknown>;
  delete(key: Key): Promise<void>;
}

/** Any transaction that covers the two stores, the upgrade's included. */
interface FactReading {
  objectStore(name: "memberFacts"): Readable<string, Facts>;
  objectStore(name: "factBuckets"): Readable<number, Map<string, Facts>>;
}

interface FactWriting {
  objectStore(name: "memberFacts"): Writable<string, Facts>;
  objectStore(name: "factBuckets"): Writable<number, Map<string, Facts>>;
}

/**
 * IndexedDB handles only some thousand records a second, so creators share them: 100,000 come to
 * 12 a bucket, which is cheap to rewrite for one of them. Both numbers are part of the format.
 */
export const BUCKETS = 8192;
export const BUCKET_SIZE = 32;
/** From this many keys on, reading a whole store is quicker than asking for each. */
const MANY_KEYS = 1000;

/** FNV-1a, since the last digits of the site's ids are not evenly spread. */
export function bucketOf(id: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < id.length; index++)
    hash = Math.imul(hash ^ id.charCodeAt(index), 0x01000193);
  return (hash >>> 8) % BUCKETS;
}

async function readMany<Key, Value>(
  store: Readable<Key, Value>,
  wanted: Key[],
): Promise<Map<Key, Value | undefined>> {
  const [keys, values] = await Promise.all(
    wanted.length < MANY_KEYS
      ? [wanted, Promise.all(wanted.map((key) => store.get(key)))]
      : [store.getAllKeys(), store.getAll()],
  );
  return new Map(keys.map((key, index) => [key as Key, values[index]]));
}

interface Records {
  ofMembers: Map<string, Facts | undefined>;
  buckets: Map<number, Map<string, Facts> | undefined>;
}

async function readRecords(transaction: FactReading, ids: string[]): Promise<Records> {
  const ofMembers = await readMany<string, Facts>(transaction.objectStore("memberFacts"), ids);
  const keys = new Set(ids.filter((id) => !ofMembers.get(id)).map(bucketOf));
  const store = transaction.objectStore("factBuckets");
  return { ofMembers, buckets: await readMany<number, Map<string, Facts>>(store, [...keys]) };
}

function factsIn({ ofMembers, buckets }: Records, id: string): Facts | undefined {
  return ofMembers.get(id) ?? buckets.get(bucketOf(id))?.get(id);
}

export async function readFactsIn(
  transaction: FactReading,
  ids: string[],
): Promise<Map<string, Facts>> {
  const records = await readRecords(transaction, ids);
  const found = new Map<string, Facts>();
  for (const id of ids) {
    const facts = factsIn(records, id);
    if (facts) found.set(id, facts);
  }
  return found;
}

/** A full bucket forgets the creator who was written longest ago. */
function putInBucket({ buckets }: Records, id: string, facts: Facts): number {
  const key = bucketOf(id);
  const bucket = buckets.get(key) ?? new Map<string, Facts>();
  bucket.delete(id);
  bucket.set(id, facts);
  for (const oldest of bucket.keys()) {
    if (bucket.size <= BUCKET_SIZE) break;
    bucket.delete(oldest);
  }
  buckets.set(key, bucket);
  return key;
}

interface WriteOptions {
  merge?: (known: Facts, facts: Facts) => Facts;
  /** These creators are on a shortlist from now on. */
  areMembers?: boolean;
}

/** Gives the ids of those of whom more is known now. */
export async function writeFactsIn(
  transaction: FactWriting,
  entries: CreatorFacts[],
  { merge = mergeFacts, areMembers = false }: WriteOptions = {},
): Promise<string[]> {
  const records = await readRecords(transaction, [...new Set(entries.map(([id]) => id))]);
  const changed = new Set<string>();
  const memberWrites = new Map<string, Facts>();
  const bucketWrites = new Set<number>();
  for (const [id, facts] of entries) {
    const known = factsIn(records, id) ?? {};
    const merged = merge(known, facts);
    const isMember = records.ofMembers.get(id) !== undefined;
    if (merged !== known) changed.add(id);
    else if (isMember || !areMembers) continue;
    if (isMember || areMembers) {
      records.ofMembers.set(id, merged);
      memberWrites.set(id, merged);
    } else bucketWrites.add(putInBucket(records, id, merged));
  }
  await Promise.all([
    ...Array.from(memberWrites, ([id, facts]) =>
      transaction.objectStore("memberFacts").put(facts, id),
    ),
    ...Array.from(bucketWrites, (key) =>
      transaction.objectStore("factBuckets").put(records.buckets.get(key) ?? new Map(), key),
    ),
  ]);
  return [...changed];
}

/** For creators who are on no shortlist any more: their facts may be evicted again. */
export async function releaseFactsIn(transaction: FactWriting, ids: string[]): Promise<void> {
  const known = await readFactsIn(transaction, ids);
  await Promise.all(ids.map((id) => transaction.objectStore("memberFacts").delete(id)));
  await writeFactsIn(transaction, [...known]);
}
