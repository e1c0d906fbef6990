/** Money is counted in whole fen, so that no sum depends on how floats round. */
export type Fen = number;

/** A billion yuan. Up to here, an amount times a percentage is still an exact integer. */
export const MAX_FEN = 1e11;
const WHOLE = 10_000;

/** Half up, on the decimal digits: 1.005 × 100 alone gives 100.49999999999999. */
export function toHundredths(number: number): number {
  const scaled = number * 100;
  const isNearHalf = Math.abs((scaled % 1) - 0.5) < 0.001;
  return Math.round(isNearHalf ? Number(scaled.toPrecision(15)) : scaled);
}

/** Nothing for an amount that cannot be true. */
export function toFen(yuan: number | undefined): Fen | undefined {
  const fen = toHundredths(yuan ?? NaN);
  return fen >= 0 && fen <= MAX_FEN ? fen : undefined;
}

export function toYuan(fen: Fen): number {
  return fen / 100;
}

/** `base` plus a percentage of `amount`, rounded half up once, at the end. */
export function addPercent(base: Fen, amount: Fen, percent: number): Fen {
  const scaled = base * WHOLE + amount * toHundredths(percent) + WHOLE / 2;
  return (scaled - (scaled % WHOLE)) / WHOLE;
}

const wholeYuan = new Intl.NumberFormat("zh-CN", { maximumFractionDigits: 0 });
const withFen = new Intl.NumberFormat("zh-CN", { minimumFractionDigits: 2 });

/** As `12,000` or `12,000.50`. */
export function formatAmount(fen: Fen): string {
  return (fen % 100 === 0 ? wholeYuan : withFen).format(toYuan(fen));
}

export function formatMoney(fen: Fen): string {
  return `¥${formatAmount(fen)}`;
}
