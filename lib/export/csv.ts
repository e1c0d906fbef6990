import type { Row } from "~lib/results/row";

import { COLUMN_IDS, columnHeader, columnText } from "~lib/results/columns";
import { neutralizeFormula, toCsv } from "./csv-format";

export function buildCsv(rows: Row[]): string {
  return toCsv([
    COLUMN_IDS.map(columnHeader),
    ...rows.map((row) => COLUMN_IDS.map((id) => neutralizeFormula(columnText(id, row)))),
  ]);
}
