import { columnText } from "~lib/results/columns";
import type { StopCause } from "~lib/scan/interruption";
import type { FilledLine } from "~lib/sheets/fill/request";

import type { LookUpRow } from "./look-up-row";
import { noteOn } from "./note";
import { DEFAULT_QUOTE_TIER, quoteGap, xingtuPrice } from "./quote";
import type { Table } from "./reading/table";

/** What 回填表格 writes beside each line. Xingtu's price is that of the tier that the table quotes. */
export function filledLines(
  rows: LookUpRow[],
  tables: Table[],
  unfinished?: StopCause,
): FilledLine[] {
  return rows.map((row) => {
    const { line, outcome } = row.lookUp;
    const table = tables[line.table];
    const tier = table?.taken.quote === undefined ? DEFAULT_QUOTE_TIER : table.quoteTier;
    const values = {
      single: columnText("single", row),
      personal: columnText("personal", row),
      status: columnText("status", row),
      // Any other row carries the user's own words as its name.
      name: outcome.status === "matched" ? row.creator.name : "",
      price: xingtuPrice(row.creator, line.quote?.tier ?? tier),
      quoteGap: quoteGap(line, row.creator),
      cost: columnText("cost", row),
      note: noteOn(row, unfinished),
    };
    return { table: line.table, row: line.row, text: line.text, values };
  });
}
