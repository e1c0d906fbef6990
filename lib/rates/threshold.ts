import type { Rate } from "./parse-rate";

export type ThresholdProblem = "notANumber" | "outOfRange";
export type ParsedThreshold = { percent: number | undefined } | { problem: ThresholdProblem };

/** Only these are folded: NFKC as a whole would read "1²" as 12. */
export function foldFullWidth(text: string): string {
  return text.replace(/[！-～]/g, (wide) => wide.normalize("NFKC"));
}

/** Reads a threshold in percent as people type it, with either keyboard layout. */
export function parseThreshold(input: string): ParsedThreshold {
  const text = foldFullWidth(input).trim();
  if (text === "") return { percent: undefined };

  const number = /^≥?\s*(-?(?:\d*[.。,])?\d+)\s*%?$/.exec(text)?.[1];
  // "1,000" may be one or a thousand.
  if (number === undefined || /^[1-9]\d*,\d{3}$/.test(number)) return { problem: "notANumber" };
  const percent = Number(number.replace(/[。,]/, "."));
  return number.startsWith("-") || percent > 100 ? { problem: "outOfRange" } : { percent };
}

/** Both sides are read from decimal text with no arithmetic, so the comparison is exact. */
export function passesThreshold(rate: Rate | undefined, threshold: number | undefined): boolean {
  return threshold === undefined || (rate?.lower !== undefined && rate.lower >= threshold);
}
