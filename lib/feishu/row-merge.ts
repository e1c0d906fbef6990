import { parseRate } from "~lib/rates/parse-rate";
import { estimateCost, formatCost } from "~lib/results/cost";
import { mayBeTyped } from "~lib/results/origin";

import { encode, fingerprint, textOf, timeOf } from "./cells";
import { standsForId } from "./match-records";
import type { Sent, SentValue } from "./sent";
import type { Cell, Cells, Field, Line } from "./types";

/** Whose value a cell ends with. `theirs` is somebody's typing, and `newer` a later figure. */
type Verdict = "ours" | "empty" | "theirs" | "newer" | "untouched";

/** A time in a text field has no milliseconds. */
const toSeconds = (time = 0): number => Math.floor(time / 1000);

/** Decides, cell by cell, what one line may change in one row of the table. */
export class RowMerge {
  /** By field name. A null empties the cell. */
  readonly changes: Cells = {};
  /** What is to be remembered once the changes are made. An empty list forgets. */
  readonly sent: Sent = {};
  /** The names of the fields where somebody's typing was kept. */
  readonly kept: string[] = [];
  hasNewerFigures = false;

  private readonly held: Record<string, string> = {};
  private readonly result: Record<string, string>;
  private readonly stamps: { rates?: number; list?: number };

  constructor(
    private readonly line: Line,
    row: Cells,
    private readonly fields: Field[],
    private readonly sentBefore: Sent,
    private readonly source: string | undefined,
  ) {
    for (const { id, name } of fields) this.held[id] = textOf(row[name]);
    this.result = { ...this.held };
    const rates = timeOf(this.held.answeredAt ?? "");
    // Rows from before 数据时间 have their list figures dated by 获取时间.
    this.stamps = { rates, list: timeOf(this.held.listAt ?? "") ?? rates };

    const [cost, listAt] = ["cost", "listAt"].map((id) => fields.find((field) => field.id === id));
    for (const field of fields)
      if (field !== cost && field !== listAt) this.apply(field, this.judge(field));
    // The time of older figures may stand only beside figures that agree with them.
    if (listAt && !this.differsFromLaterList(listAt)) this.apply(listAt, this.judge(listAt));
    if (cost) this.deriveCost(cost);
  }

  private judge(field: Field): Verdict {
    const { id, origin } = field;
    const [cell, held] = [this.line.cells[id], this.held[id]];
    if (origin === "rates") return this.judgeRate(field);
    if (!cell) {
      const isWithdrawn = this.source && this.ownValue(id)?.source === this.source;
      // An empty cell ends our claim, or we would take it for ours if somebody typed the same.
      return isWithdrawn || !held ? "empty" : "untouched";
    }
    if (!held) return "ours";
    if (origin === "identity")
      return id === "id" && standsForId(held, cell.text) ? "ours" : "untouched";
    if (mayBeTyped(origin)) {
      if (this.agrees(field)) return "ours";
      if (!this.ownValue(id)) return "theirs";
    }
    return origin === "user" || this.isCurrent(field) ? "ours" : "newer";
  }

  /** The rates stand together with their status, period and time. */
  private judgeRate(field: Field): Verdict {
    const { held } = this;
    const { cells } = this.line;
    const [hasRates, holdsRates] = [cells.single ?? cells.personal, held.single || held.personal];
    if (holdsRates && !hasRates) return "untouched";
    const replacesEmptyAnswer = hasRates && !holdsRates && held.status;
    const isCurrent = replacesEmptyAnswer || this.isCurrent(field);
    const [ours, theirs] = [cells.window?.text, held.window].map((text) => text?.match(/\d+/)?.[0]);
    if (ours && theirs && ours !== theirs) {
      if (!isCurrent) return "newer";
      // The label cannot be changed, so these rates would stand under the wrong period.
      if (this.fields.some(({ id, isSkipped }) => id === "window" && isSkipped)) return "theirs";
      return cells[field.id] ? "ours" : "empty";
    }
    if (!cells[field.id]) return "untouched";
    return isCurrent || !held[field.id] ? "ours" : "newer";
  }

  private readAt({ id, origin }: Field): number | undefined {
    return this.line.cells[id]?.at ?? (origin === "rates" ? this.line.ratesAt : this.line.listAt);
  }

  private isCurrent(field: Field): boolean {
    const stamp = this.stamps[field.origin === "rates" ? "rates" : "list"] ?? 0;
    const own = this.ownValue(field.id)?.at;
    const heldAt = field.origin === "reading" ? (own ?? stamp) : Math.max(own ?? 0, stamp);
    return toSeconds(this.readAt(field)) >= toSeconds(heldAt);
  }

  private differsFromLaterList(listAt: Field): boolean {
    if (this.isCurrent(listAt)) return false;
    return this.fields.some(
      (field) =>
        field.origin === "list" && !field.isSkipped && this.held[field.id] && !this.agrees(field),
    );
  }

  private agrees(field: Field): boolean {
    const cell = this.line.cells[field.id];
    return cell !== undefined && textOf(encode(cell, field)) === this.held[field.id];
  }

  /** What this profile sent, if the cell still holds it. */
  private ownValue(id: string): SentValue | undefined {
    return this.sentBefore[id]?.find(({ value }) => value === fingerprint(this.held[id] ?? ""));
  }

  private apply(field: Field, verdict: Verdict): void {
    const cell = this.line.cells[field.id];
    if (verdict === "empty") this.set(field, undefined);
    else if (verdict === "ours") this.set(field, cell);
    else if (field.isSkipped || !cell || this.agrees(field)) return;
    else if (verdict === "theirs") this.kept.push(field.name);
    else if (verdict === "newer") this.hasNewerFigures = true;
  }

  private set(field: Field, cell: Cell | undefined): void {
    const value = (cell && encode(cell, field)) ?? null;
    const text = textOf(value);
    this.result[field.id] = text;
    if (field.isSkipped) return;
    if (text !== this.held[field.id]) this.changes[field.name] = value;
    const sent = text ? this.toRemember(field, text) : undefined;
    if (sent || this.sentBefore[field.id]) this.sent[field.id] = sent ? [sent] : [];
  }

  /** Only what the table cannot tell later: whose a typed value is, and a figure's own time. */
  private toRemember(field: Field, text: string): SentValue | undefined {
    const { id, origin } = field;
    if (origin === "identity" || id === "cost") return undefined;
    if (origin === "user") return { value: fingerprint(text), source: this.source };
    const stampId = origin === "rates" ? "answeredAt" : "listAt";
    const hasStamp = this.fields.some(({ id, isSkipped }) => id === stampId && !isSkipped);
    const needsTime = !hasStamp || this.line.cells[id]?.at !== undefined;
    if (needsTime) return { value: fingerprint(text), at: this.readAt(field) };
    return origin === "label" ? { value: fingerprint(text) } : undefined;
  }

  /** The rate and the CPM that the row ends with may come from different sends. */
  private deriveCost(field: Field): void {
    const { result, held } = this;
    const cost = estimateCost({
      creator: { cpm: Number(result.cpm) },
      rates: { single: parseRate(result.single) },
    });
    const text = cost && formatCost(cost);
    const hasNewInputs = result.single !== held.single || result.cpm !== held.cpm;
    if (hasNewInputs || (text && text === this.line.cells.cost?.text))
      this.set(field, text ? { text } : undefined);
  }
}
