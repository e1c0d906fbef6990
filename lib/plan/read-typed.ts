import { foldFullWidth, parseThreshold } from "~lib/rates/threshold";
import { parseAmount } from "~lib/results/amount";

import { toFen, toHundredths } from "./money";

export type TypedProblem =
  | "notMoney"
  | "notPercent"
  | "notHeadcount"
  | "negative"
  | "tooLarge"
  | "overHundred"
  | "belowFen"
  | "tooPrecise";

/** An empty box has no value, which is not a problem. */
export type Typed = { value: number | undefined } | { problem: TypedProblem };

const MINUS = /^[¥￥]?\s*[-−–—]\s*[¥￥]?\s*[\d.]/;

function tidy(input: string): string {
  return foldFullWidth(input)
    .replace(/\p{Cf}/gu, "")
    .trim();
}

function hasTwoDecimalsAtMost(number: number): boolean {
  return toHundredths(number) / 100 === number;
}

/** Gives fen. */
export function readMoney(input: string): Typed {
  const text = tidy(input)
    .replace(/^(?:rmb|cny)|(?:rmb|cny|块钱?|元整)$/i, "")
    .replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, ",");
  if (MINUS.test(text)) return { problem: "negative" };
  const parsed = parseAmount(text);
  if ("problem" in parsed || text.endsWith("人")) return { problem: "notMoney" };
  if (parsed.amount === undefined)
    return tidy(input) === "" ? { value: undefined } : { problem: "notMoney" };
  const value = toFen(parsed.amount);
  if (value === undefined) return { problem: "tooLarge" };
  return hasTwoDecimalsAtMost(parsed.amount) ? { value } : { problem: "belowFen" };
}

export function readPercent(input: string): Typed {
  // Buyers say a rebate of 30% as "30个点". A trailing point is a decimal not yet typed.
  const text = tidy(input).replace(/(?<=\d)\s*(?:个?点|[.。])$/, "");
  if (MINUS.test(text)) return { problem: "negative" };
  const parsed = parseThreshold(text);
  if ("problem" in parsed)
    return { problem: parsed.problem === "outOfRange" ? "overHundred" : "notPercent" };
  const value = parsed.percent;
  return value === undefined || hasTwoDecimalsAtMost(value) ? { value } : { problem: "tooPrecise" };
}

export function readHeadcount(input: string): Typed {
  const parsed = parseAmount(tidy(input).replace(/(?<=\d)\s*[位个名]$/, ""));
  if ("problem" in parsed) return { problem: "notHeadcount" };
  const value = parsed.amount;
  const isCount = value === undefined || (Number.isInteger(value) && value > 0);
  return isCount ? { value } : { problem: "notHeadcount" };
}
