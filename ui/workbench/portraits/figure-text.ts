import { readableCount } from "~lib/results/readable";
import { t } from "~lib/text";

export function countText(count: number | undefined): string {
  if (count === undefined) return t("cellMissing");
  const { text, unit = "" } = readableCount(count);
  return text + unit;
}

export function percentText(fraction: number): string {
  return `${(100 * fraction).toFixed(1)}%`;
}
