import type { Line } from "./reading/line";

/** Lines that say the same of who is meant have the same key, wherever they stand. */
export function matchKeyOf(line: Line): string {
  const { id, rewrittenId, douyinNumber, mayBeName, secUid, uid, name, followers } = line;
  return JSON.stringify([id, rewrittenId, douyinNumber, mayBeName, secUid, uid, name, followers]);
}

/** Two rows with one nickname may mean two namesakes, so a choice belongs to its row. */
export function choiceKeyOf(line: Line): string {
  return `${line.table}:${line.row}:${matchKeyOf(line)}`;
}

/**
 * What ticks are kept by. Not the creator's id: two rows of one creator may hold two agencies'
 * quotes, and a row must keep its tick when its creator is found.
 */
export function rowKeysOf(lines: Line[]): string[] {
  const counts = new Map<string, number>();
  return lines.map(({ table, row, piece }) => {
    const place = `${table}:${row}`;
    if (piece !== undefined) return `piece:${place}:${piece}`;
    const count = counts.get(place) ?? 0;
    counts.set(place, count + 1);
    return `line:${place}:${count}`;
  });
}

/** Lines with the same key are one creator to ask for. None where there is nothing to ask. */
export function creatorKeyOf(line: Line): string | undefined {
  return line.problem ? undefined : (line.id ?? matchKeyOf(line));
}

export function countCreators(lines: Line[]): number {
  return new Set(lines.flatMap((line) => creatorKeyOf(line) ?? [])).size;
}
