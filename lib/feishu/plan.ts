import type { ColumnId } from "~lib/results/columns";
import { isRecord } from "~lib/util/json";

import { FIELD_TYPES, type Cells, type Line, type Sheet, type TableRecord } from "./types";

/** The table's field for each column, by column id. */
export type Layout = Map<string, { name: string; type: number }>;

export interface Plan {
  creates: { authorId: string; fields: Cells }[];
  updates: (TableRecord & { authorId: string })[];
  /** Creators who have more than one row. Each of their rows is updated. */
  repeated: number;
}

/** What one answer of the site gives, and the labels that say which answer it was. */
const ANSWER = new Set<string>([
  "single",
  "personal",
  "singleCount",
  "personalCount",
  "newA3",
  "cost",
  "status",
  "window",
  "answeredAt",
] satisfies ColumnId[]);

/** A cell is read back as a string, a number, a link, or segments of text. */
function textOf(value: unknown): string {
  if (Array.isArray(value)) return value.map(textOf).join("");
  return isRecord(value) ? textOf(value.text) : String(value ?? "");
}

function encode({ text, number }: Line["cells"][string], type: number): unknown {
  if (type === FIELD_TYPES.link) return { text, link: text };
  return type === FIELD_TYPES.text ? text : number;
}

/** Only what differs. An unknown value leaves the cell as it is, unless that would make it false. */
function changesTo(stored: Cells, { cells }: Line, layout: Layout): Cells {
  const held = (id: ColumnId): string => textOf(stored[layout.get(id)?.name ?? ""]);
  const differs = (id: ColumnId): boolean =>
    Boolean(cells[id] && held(id) && cells[id].text !== held(id));
  const losesRates = !cells.single && !cells.personal && (held("single") || held("personal"));
  const keepsAnswer = losesRates || (!cells.answeredAt && held("answeredAt"));
  const isOutdated = (id: string): boolean =>
    (ANSWER.has(id) && differs("window")) || (id === "cost" && differs("single"));

  const changes: Cells = {};
  for (const [id, { name, type }] of layout) {
    const cell = cells[id];
    if ((keepsAnswer && ANSWER.has(id)) || (!cell && !isOutdated(id))) continue;
    const value = cell ? encode(cell, type) : null;
    if (textOf(value) !== textOf(stored[name])) changes[name] = value;
  }
  return changes;
}

/** The table's records by 达人ID, which people paste with spaces or a spreadsheet's apostrophe. */
export function indexRecords(records: TableRecord[], layout: Layout): Map<string, TableRecord[]> {
  const idField = layout.get("id")?.name ?? "";
  const index = new Map<string, TableRecord[]>();
  for (const record of records) {
    const id = textOf(record.fields[idField])
      .normalize("NFKC")
      .replace(/[\s'\p{Cf}]/gu, "");
    if (id) index.set(id, [...(index.get(id) ?? []), record]);
  }
  return index;
}

/** The writes after which the table holds these lines. */
export function planWrites(
  lines: Sheet["lines"],
  layout: Layout,
  index: Map<string, TableRecord[]>,
): Plan {
  const plan: Plan = { creates: [], updates: [], repeated: 0 };
  for (const line of lines) {
    const { authorId } = line;
    const records = index.get(authorId) ?? [];
    if (records.length === 0) plan.creates.push({ authorId, fields: changesTo({}, line, layout) });
    if (records.length > 1) plan.repeated++;
    for (const { record_id, fields: stored } of records) {
      const fields = changesTo(stored, line, layout);
      if (Object.keys(fields).length > 0) plan.updates.push({ authorId, record_id, fields });
    }
  }
  return plan;
}
