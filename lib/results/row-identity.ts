import type { Row } from "./row";

/**
 * Tells a set's rows apart however they are sorted or filtered. A look-up has a row for each time
 * that its list names a creator, so the creator's key alone would not.
 */
export function identifyRows(rows: Row[]): (row: Row) => string {
  const seen = new Map<string, number>();
  const repeats = new Map<Row, string>();
  for (const row of rows) {
    const { key } = row.creator;
    const earlier = seen.get(key) ?? 0;
    seen.set(key, earlier + 1);
    if (earlier > 0) repeats.set(row, `${key}#${earlier}`);
  }
  return (row) => repeats.get(row) ?? row.creator.key;
}
