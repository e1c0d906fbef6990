import { t } from "~lib/text";

import { columnOf, columnText, type ColumnRef } from "./columns";
import type { Row } from "./row";

const TEN_THOUSAND = 10_000;
const GROUPED = new Intl.NumberFormat("zh-CN", { maximumFractionDigits: 2 });
const ONE_DECIMAL = new Intl.NumberFormat("zh-CN", {
  minimumFractionDigits: 1,
  maximumFractionDigits: 1,
});
const TWO_DECIMALS = new Intl.NumberFormat("zh-CN", {
  minimumFractionDigits: 2,
  maximumFractionDigits: 2,
});

export function groupDigits(figure: number): string {
  return GROUPED.format(figure);
}

export function readableCount(count: number): { text: string; unit?: string } {
  return Math.abs(count) < TEN_THOUSAND
    ? { text: groupDigits(count) }
    : { text: ONE_DECIMAL.format(count / TEN_THOUSAND), unit: t("tenThousand") };
}

/** A cell as the table shows it. Exports keep the full numbers of `columnText`. */
export function readableCell(ref: ColumnRef, row: Row): { text: string; unit?: string } {
  const { kind, isYuan, value } = columnOf(ref);
  const figure = value(row);
  const unit = isYuan && figure !== undefined && figure !== "" ? t("yuan") : undefined;
  if (typeof figure === "number" && kind === "money")
    return { text: TWO_DECIMALS.format(figure), unit };
  if (typeof figure !== "number" || kind !== "count") return { text: columnText(ref, row), unit };
  return isYuan ? { text: groupDigits(figure), unit } : readableCount(figure);
}
