import { foldFullWidth } from "~lib/rates/threshold";

export type ParsedAmount = { amount: number | undefined } | { problem: "notAnAmount" };

const POWERS: Record<string, number> = {
  k: 3,
  千: 3,
  w: 4,
  万: 4,
  十万: 5,
  百万: 6,
  千万: 7,
  亿: 8,
};
/** A comma must group thousands: "1,5" may be one and a half, or a slip. */
const AMOUNT =
  /^[≥≤]?\s*[¥￥]?\s*(\d{1,3}(?:,\d{3})+|\d+|(?=[.。]\d))(?:[.。](\d*))?\s*([十百千]?万|[千亿kw])?\s*[元人]?$/;

/** Reads a count or a price as people type it. */
export function parseAmount(input: string): ParsedAmount {
  const text = foldFullWidth(input).trim().toLowerCase();
  if (text === "") return { amount: undefined };
  const [, whole, fraction = "", unit = ""] = AMOUNT.exec(text) ?? [];
  if (whole === undefined) return { problem: "notAnAmount" };
  // Read as one literal, because 1.1 × 10000 is not 11000.
  return { amount: Number(`${whole.replaceAll(",", "")}.${fraction}e${POWERS[unit] ?? 0}`) };
}
