import type { Look } from "./styles";

export const UNKNOWN = "—";

export const COLORS = {
  muted: "6B7280",
  warning: "B45309",
  over: "C62828",
  dark: "1F2A44",
  pale: "F2F4F8",
  rule: "D9DDE5",
};

export const MONEY: Look = { align: "right", format: "#,##0.00" };
export const COUNT: Look = { align: "right", format: "#,##0" };
export const PERCENT: Look = { align: "right", format: "0.00%" };

const LINE_HEIGHT = 16;
const PADDING = 8;
/** Excel's own limit. */
const MAX_HEIGHT = 409;

/** Spreadsheets do not fit a row to merged cells, and not every one does to wrapped text. */
export function heightFor(text: string, width: number): number {
  const lines = text.split("\n").reduce((count, line) => {
    const wide = line.match(/[^ -~]/gu)?.length ?? 0;
    return count + Math.max(1, Math.ceil((line.length + wide) / (width - 2)));
  }, 0);
  return Math.min(MAX_HEIGHT, lines * LINE_HEIGHT + PADDING);
}
