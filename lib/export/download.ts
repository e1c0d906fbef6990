import { columnsOf } from "~lib/results/columns";
import type { Row, RowSet } from "~lib/results/row";
import { t } from "~lib/text";

import { buildCsv } from "./csv";
import { saveFile } from "./save-file";
import { buildXlsx } from "./xlsx";
import { XLSX_TYPE } from "./xlsx-package";

export type ExportFormat = "csv" | "xlsx";

/** The cause of an unfinished set goes into the file's name, so that a partial result cannot pass as whole. */
export function downloadRows(format: ExportFormat, rows: Row[], set: RowSet): void {
  const { name = "", unfinished } = set;
  const columns = columnsOf(set);
  const periods = [...new Set(rows.map(({ period }) => period))].sort();
  const labels = [periods.map((days) => t("periodDays", { days })).join("+")];
  if (unfinished) labels.push(t("unfinished"), t(`cause_${unfinished}`));
  const blob =
    format === "csv"
      ? new Blob([buildCsv(rows, columns)], { type: "text/csv;charset=utf-8" })
      : new Blob([buildXlsx(rows, labels.slice(0, 2).join(" "), columns)], { type: XLSX_TYPE });
  saveFile(blob, [t("fileName"), name, ...labels], format);
}
