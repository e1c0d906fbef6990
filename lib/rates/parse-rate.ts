/** A rate as the site sends it: a range in words, or a fraction. */
export type RawRate = string | number;

export interface Rate {
  text: string;
  /** The lower bound in percent; undefined for a spelling that cannot be read. */
  lower: number | undefined;
  /** The upper bound, where there is one. */
  upper?: number;
}

const NUMBER = String.raw`(\d+(?:\.\d+)?|\.\d+)`;
const RANGE = new RegExp(`^${NUMBER}%?[-~–—至]${NUMBER}%$`);
const BELOW = new RegExp(`^(?:(?:<=?|≤)${NUMBER}%|${NUMBER}%及?以下)$`);
const AT_LEAST = new RegExp(`^(?:(?:>=?|≥)${NUMBER}%|${NUMBER}%(?:及?以上|\\+))$`);
const EXACT = new RegExp(`^${NUMBER}%$`);
const NO_VALUE = /^[-–—]*$/;

/** Multiplying alone would turn 0.0007 into 0.06999999999999999. */
export function fractionToPercent(fraction: number): number {
  return Number((fraction * 100).toPrecision(14));
}

export function formatPercent(percent: number): string {
  return `${percent.toFixed(12).replace(/\.?0+$/, "")}%`;
}

/** The site has a dozen spellings, and a merge of scans reads them 200,000 times. */
const parsed = new Map<RawRate, Readonly<Rate> | undefined>();
const MAX_PARSED = 1000;

/** Gives `undefined` where the site has no value. */
export function parseRate(raw: RawRate | undefined): Readonly<Rate> | undefined {
  if (raw === undefined) return undefined;
  if (parsed.size > MAX_PARSED) parsed.clear();
  if (!parsed.has(raw)) parsed.set(raw, readRate(raw));
  return parsed.get(raw);
}

function readRate(raw: RawRate): Rate | undefined {
  if (typeof raw === "number") {
    if (!(raw >= 0 && raw <= 1)) return { text: String(raw), lower: undefined };
    const percent = fractionToPercent(raw);
    return { text: formatPercent(percent), lower: percent, upper: percent };
  }

  const compact = raw
    .normalize("NFKC")
    .replace(/\s*([^\d.\s])\s*/g, "$1")
    .trim();
  if (NO_VALUE.test(compact)) return undefined;
  const [, from, to] = RANGE.exec(compact) ?? [];
  if (Number(from) <= Number(to))
    return { text: `${from}% - ${to}%`, lower: Number(from), upper: Number(to) };
  const below = BELOW.exec(compact);
  // A bound in words is shown with its sign, so that one value has one spelling.
  if (below)
    return {
      text: below[2] ? `<${below[2]}%` : compact,
      lower: 0,
      upper: Number(below[1] ?? below[2]),
    };
  const [, exact] = EXACT.exec(compact) ?? [];
  if (exact) return { text: compact, lower: Number(exact), upper: Number(exact) };
  const atLeast = AT_LEAST.exec(compact);
  if (atLeast)
    return {
      text: atLeast[2] ? `>${atLeast[2]}%` : compact,
      lower: Number(atLeast[1] ?? atLeast[2]),
    };
  return { text: raw, lower: undefined };
}

/** The lower bound of a count bucket such as `5,000 - 15,000`, `>1.5w` or `500以下`. */
export function countLowerBound(text: string | undefined): number | undefined {
  const compact = text?.normalize("NFKC").replace(/[\s,]/g, "") ?? "";
  const [, digits, unit] = /(\d+(?:\.\d+)?)([w万])?/i.exec(compact) ?? [];
  if (digits === undefined) return undefined;
  return /^[<≤]|以下$/.test(compact) ? 0 : Number(digits) * (unit ? 10_000 : 1);
}
