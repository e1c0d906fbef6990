import { cellText, type Sheet } from "~lib/sheets/book";

import type { Block } from "./blocks";
import { mentionsIn } from "./cell-mentions";
import { isLinkLabel, meaningOf, type Meaning } from "./labels";
import type { Mention } from "./mentions";

export interface ColumnSurvey {
  index: number;
  label: string;
  meaning: Meaning;
  /** Its header says that a link in it leads to the row's own creator. */
  holdsOwnLinks: boolean;
  /** By row. */
  signs: Map<number, Mention[]>;
  filledRows: number;
}

/** What each column of a table holds. */
export function surveyColumns({ rows }: Sheet, { area, header, columns }: Block): ColumnSurvey[] {
  return columns.map((index) => {
    const labels = header?.labelsOf(index) ?? [];
    const label = labels.join(" ");
    const meaning = meaningOf(labels);
    const saysOwn = ["xingtuId", "name", "douyinNumber"].includes(meaning);
    const holdsOwnLinks = saysOwn || (meaning === "unknown" && (!label || isLinkLabel(label)));
    const column: ColumnSurvey = {
      index,
      label,
      meaning,
      holdsOwnLinks,
      signs: new Map(),
      filledRows: 0,
    };
    for (let row = area.top; row <= area.bottom; row++) {
      const cell = rows[row]?.[index];
      if (cellText(cell)) column.filledRows++;
      const { signs } = mentionsIn(cell);
      if (signs.length > 0) column.signs.set(row, signs);
    }
    return column;
  });
}
