/** In their order. Later fills find them again by their labels, so neither may change. */
export const ADDED = [
  "single",
  "personal",
  "status",
  "name",
  "price",
  "quoteGap",
  "cost",
  "note",
] as const;
export type AddedColumn = (typeof ADDED)[number];
export type Labels = Record<AddedColumn, string>;

/** In characters. */
export const WIDTHS: Record<AddedColumn, number> = {
  single: 19,
  personal: 21,
  status: 17,
  name: 22,
  price: 13,
  quoteGap: 13,
  cost: 20,
  note: 50,
};

/** The user may have put a few columns of their own among ours. */
const MAX_GAP = 3;
const MIN_COLUMNS = 4;

/** Columns that an earlier fill wrote. */
export interface Block {
  /** What follows each label, where tables stand side by side. */
  suffix: string;
  columns: Map<AddedColumn, number>;
}

interface Match {
  id: AddedColumn;
  column: number;
  suffix: string;
}

function runFrom(first: Match, later: Match[]): Match[] {
  const run = [first];
  for (const match of later) {
    const last = run.at(-1) ?? first;
    if (match.column - last.column > MAX_GAP + 1) break;
    if (match.suffix === first.suffix && ADDED.indexOf(match.id) > ADDED.indexOf(last.id))
      run.push(match);
  }
  const has = (...ids: AddedColumn[]): boolean => run.some(({ id }) => ids.includes(id));
  // Version 1.1 stopped at the name, so prices that follow it alone may be the user's.
  const ours = has("cost", "note")
    ? run
    : run.filter(({ id }) => id !== "price" && id !== "quoteGap");
  return ours.length >= MIN_COLUMNS && has("status", "note") ? ours : [];
}

/** A label alone may be the user's own. Ours stand together, in order, with one that only we use. */
export function findBlocks(header: [column: number, text: string][], labels: Labels): Block[] {
  let matches = header.flatMap(([column, text]) => {
    const id = ADDED.find((added) => text.startsWith(labels[added]));
    // A number is added where an Excel table already has the name.
    return id ? { id, column, suffix: text.slice(labels[id].length).replace(/\d{1,3}$/, "") } : [];
  });
  const reach = ADDED.length * (MAX_GAP + 1);
  const runs = matches.map((first, at) => runFrom(first, matches.slice(at + 1, at + reach)));
  const blocks: Block[] = [];
  // Of two runs as long, the later: the earlier starts at a namesake of the user's.
  for (const run of runs.reverse().sort((a, b) => b.length - a.length)) {
    if (!run[0] || !run.every((match) => matches.includes(match))) continue;
    matches = matches.filter((match) => !run.includes(match));
    blocks.push({ suffix: run[0].suffix, columns: new Map(run.map((m) => [m.id, m.column])) });
  }
  return blocks;
}
