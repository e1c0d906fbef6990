import { fractionToPercent } from "~lib/rates/parse-rate";
import { parseAmount } from "~lib/results/amount";

import { toHalfWidth } from "./half-width";

/** No video costs less, so a smaller quote is in a unit that the sheet does not give. */
const LEAST_QUOTE = 50;
/** A cell that would come to this much in its header's unit ignores the header. */
const MOST = { quote: 10_000_000, followers: 100_000_000 };

/** Sheets saved in other regions group with spaces or points, and put a comma before decimals. */
function withPlainDigits(written: string): string {
  return toHalfWidth(written)
    .replace(/^(?:约|rmb|cny)|(?:\/.{1,3}|\+|rmb|cny|含税|不含税|\(.*\))$/gi, "")
    .replace(/(?<=\d)[\s'’](?=\d{3})|(?<=\d)\.(?=\d{3}[.,])|(?<=\.\d{3})\.(?=\d{3})/g, "")
    .replace(/^([^,.]*\d),(\d\d?)(?!\d)/, "$1.$2");
}

function readAmount(written: string, unit: number, most: number): number | undefined {
  // Most cells hold a plain number.
  if (unit === 1 && /^[1-9]\d{0,14}$/.test(written)) return Number(written);
  const plain = withPlainDigits(written).trim();
  // Yuan and followers never have three decimals, so the point of 240.000 groups thousands.
  const whole = unit > 1 ? plain : plain.replace(/^(\D*\d{1,3})\.(\d{3}\s*元?)$/, "$1$2");
  const text = /^[\d.]+e[+-]?\d$|e[+-]0\d$/i.test(whole) ? String(Number(whole)) : whole;
  const parsed = parseAmount(text);
  if (!("amount" in parsed) || !parsed.amount) return undefined;
  if (unit === 1 || !/\d$/.test(text) || parsed.amount * unit >= most) return parsed.amount;
  return Number((parsed.amount * unit).toPrecision(14));
}

export function readQuote(text: string, unit: number): number | undefined {
  const yuan = readAmount(text, unit, MOST.quote);
  return yuan && yuan >= LEAST_QUOTE && Number.isFinite(yuan)
    ? Math.round(yuan * 100) / 100
    : undefined;
}

export function readFollowers(text: string, unit: number): number | undefined {
  const count = readAmount(text, unit, MOST.followers);
  // A fraction is a count in a unit that the sheet does not give.
  if (count === undefined || !Number.isFinite(count)) return undefined;
  return Number.isInteger(count) || unit > 1 ? Math.round(count) : undefined;
}

/** In percent. A cell that shows 30% holds 0.3. */
export function readRebate(written: string): number | undefined {
  const text = withPlainDigits(written).trim();
  const [, digits, unit] = /^(?:返点?\s*)?(\d*\.?\d+)\s*(%|个?点)?$/.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const number = Number(digits);
  const percent = !unit && number < 1 ? fractionToPercent(number) : number;
  return percent <= 100 ? percent : undefined;
}
