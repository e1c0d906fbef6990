import type { Row } from "~lib/results/row";
import { t } from "~lib/text";

import { buildCsv } from "./csv";
import { buildXlsx } from "./xlsx";
import { XLSX_TYPE } from "./xlsx-package";

export type ExportFormat = "csv" | "xlsx";

const DOWNLOAD_LIFETIME_MS = 60_000;

function timestamp(): string {
  const local = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 19).replace(/[-:]/g, "").replace("T", "-");
}

/** `unfinishedCause` goes into the file's name, so that a partial result cannot pass as whole. */
export function downloadRows(
  format: ExportFormat,
  rows: Row[],
  unfinishedCause: string | undefined,
): void {
  const windows = [...new Set(rows.map(({ window }) => window))].sort();
  const labels = [windows.map((days) => t("windowDays", { days })).join("+")];
  if (unfinishedCause) labels.push(t("unfinished"), unfinishedCause);
  const blob =
    format === "csv"
      ? new Blob([buildCsv(rows)], { type: "text/csv;charset=utf-8" })
      : new Blob([buildXlsx(rows, labels.slice(0, 2).join(" "))], { type: XLSX_TYPE });

  // Never attached, so the site's router does not see the click.
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = `${[t("fileName"), ...labels, timestamp()].join("_")}.${format}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFETIME_MS);
}
