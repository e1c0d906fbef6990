import { bucketOf, emptyBucket, findInBucket, putInBucket, type Bucket } from "./bucket";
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
  objectStore(name: "factBuckets"): Readable<number, Bucket>;
}

interface FactWriting {
  objectStore(name: "memberFacts"): Writable<string, Facts>;
  objectStore(name: "factBuckets"): Writable<number, Bucket>;
}

/** From this many keys on, reading a whole store is quicker than asking for each. */
const MANY_KEYS = 1000;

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
  buckets: Map<number, Bucket | undefined>;
}

async function readRecords(transaction: FactReading, ids: string[]): Promise<Records> {
  const ofMembers = await readMany<string, Facts>(transaction.objectStore("memberFacts"), ids);
  const keys = new Set(ids.filter((id) => !ofMembers.get(id)).map(bucketOf));
  const store = transaction.objectStore("factBuckets");
  return { ofMembers, buckets: await readMany<number, Bucket>(store, [...keys]) };
}

function factsIn({ ofMembers, buckets }: Records, id: string): Facts | undefined {
  const bucket = buckets.get(bucketOf(id));
  return ofMembers.get(id) ?? (bucket && findInBucket(bucket, id));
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
  const byCreator = new Map<string, Facts[]>();
  for (const [id, facts] of entries)
    if (!byCreator.get(id)?.push(facts)) byCreator.set(id, [facts]);
  const records = await readRecords(transaction, [...byCreator.keys()]);
  const changed: string[] = [];
  const memberWrites = new Map<string, Facts>();
  const bucketWrites = new Map<number, Bucket>();
  for (const [id, readings] of byCreator) {
    const known = factsIn(records, id) ?? {};
    const merged = readings.reduce((all, facts) => merge(all, facts), known);
    const isMember = records.ofMembers.get(id) !== undefined;
    if (merged !== known) changed.push(id);
    else if (isMember || !areMembers) continue;
    if (isMember || areMembers) memberWrites.set(id, merged);
    else {
      const key = bucketOf(id);
      const bucket = bucketWrites.get(key) ?? records.buckets.get(key) ?? emptyBucket();
      putInBucket(bucket, id, merged);
      bucketWrites.set(key, bucket);
    }
  }
  const [ofMembers, buckets] = [
    transaction.objectStore("memberFacts"),
    transaction.objectStore("factBuckets"),
  ];
  await Promise.all([
    ...Array.from(memberWrites, ([id, facts]) => ofMembers.put(facts, id)),
    ...Array.from(bucketWrites, ([key, bucket]) => buckets.put(bucket, key)),
  ]);
  return changed;
}

/** For creators who are on no shortlist any more: their facts may be evicted again. */
export async function releaseFactsIn(transaction: FactWriting, ids: string[]): Promise<void> {
  const known = await readFactsIn(transaction, ids);
  await Promise.all(ids.map((id) => transaction.objectStore("memberFacts").delete(id)));
  await writeFactsIn(transaction, [...known]);
}
