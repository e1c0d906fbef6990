import type { Fact, Facts } from "./facts";
import type { ListFigures } from "./kinds";

/**
 * IndexedDB handles only some thousand records a second, so creators share them: 100,000 come to
 * 49 a bucket, which is cheap to rewrite for one of them. Both numbers are part of the format.
 */
export const BUCKETS = 2048;
export const BUCKET_SIZE = 128;

export interface Bucket {
  /** Spelled once for everybody: the names take twice the room of the figures. */
  figureNames: string[];
  /** The last written last. Their list figures are in the order of the names. */
  creators: Map<string, Omit<Facts, "list"> & { list?: Fact<unknown[]> | undefined }>;
}

export function emptyBucket(): Bucket {
  return { figureNames: [], creators: new Map() };
}

/** FNV-1a, since the last digits of the site's ids are not evenly spread. */
export function bucketOf(id: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < id.length; index++)
    hash = Math.imul(hash ^ id.charCodeAt(index), 0x01000193);
  return (hash >>> 8) % BUCKETS;
}

export function findInBucket({ figureNames, creators }: Bucket, id: string): Facts | undefined {
  const packed = creators.get(id);
  if (!packed?.list) return packed as Facts | undefined;
  const figures: Record<string, unknown> = {};
  for (const [index, figure] of packed.list.value.entries())
    if (figure !== undefined) figures[figureNames[index] ?? ""] = figure;
  return { ...packed, list: { ...packed.list, value: figures as ListFigures } };
}

function packFigures(figures: Record<string, unknown>, names: string[]): unknown[] {
  for (const name in figures) if (!names.includes(name)) names.push(name);
  return names.map((name) => figures[name]);
}

/** A full bucket forgets the creator who was written longest ago. */
export function putInBucket({ figureNames, creators }: Bucket, id: string, facts: Facts): void {
  const list = facts.list && { ...facts.list, value: packFigures(facts.list.value, figureNames) };
  creators.delete(id);
  creators.set(id, list ? { ...facts, list } : (facts as Omit<Facts, "list">));
  for (const oldest of creators.keys()) {
    if (creators.size <= BUCKET_SIZE) break;
    creators.delete(oldest);
  }
}
