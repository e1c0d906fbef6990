import { fingerprint } from "./cells";
import { RowMerge } from "./row-merge";
import type { Sent } from "./sent";
import type { Cells, Field, Findings, Sheet, TableRecord } from "./types";

/** A sheet whose columns have been found in the table. */
export type PlacedSheet = Omit<Sheet, "columns"> & { fields: Field[] };

export interface Plan extends Findings {
  creates: { authorId: string; fields: Cells }[];
  updates: (TableRecord & { authorId: string })[];
  /** By creator: what is to be remembered once their writes are made. */
  sent: Map<string, Sent>;
}

/** The writes after which the table holds these lines. Each of a creator's rows is updated. */
export function planWrites(
  { lines, fields, source }: PlacedSheet,
  index: Map<string, TableRecord[]>,
  sentBefore: (authorId: string) => Sent,
): Plan {
  const skipped = fields.filter(({ isSkipped }) => isSkipped).map(({ name }) => name);
  const findings: Findings = { repeated: 0, newer: 0, kept: {}, skipped };
  const plan: Plan = { ...findings, creates: [], updates: [], sent: new Map() };
  const sourceMark = source && fingerprint(source);
  for (const line of lines) {
    const { authorId } = line;
    const records = index.get(authorId) ?? [undefined];
    const before = sentBefore(authorId);
    const sent = { ...before };
    let hasNewerFigures = false;
    for (const record of records) {
      const merge = new RowMerge(line, record?.fields ?? {}, fields, before, sourceMark);
      const write = { authorId, fields: merge.changes };
      if (!record) plan.creates.push(write);
      else if (Object.keys(merge.changes).length > 0)
        plan.updates.push({ ...write, record_id: record.record_id });
      for (const name of merge.kept) plan.kept[name] = (plan.kept[name] ?? 0) + 1;
      Object.assign(sent, merge.sent);
      hasNewerFigures ||= merge.hasNewerFigures;
    }
    plan.sent.set(authorId, sent);
    if (hasNewerFigures) plan.newer++;
    if (records.length > 1) plan.repeated++;
  }
  return plan;
}
