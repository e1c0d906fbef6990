import type { Book, Sheet } from "~lib/sheets/book";
import { widthOf } from "~lib/sheets/book";

import { findBlocks, type Block } from "./blocks";
import { namesOtherPlatform, signLabelWeight, tierOf } from "./labels";
import { isXingtuSign } from "./mentions";
import { findRival, findRoles } from "./roles";
import { surveyColumns, type ColumnSurvey } from "./survey";
import type { Table } from "./table";

/** How the user gave the list: as a file's tables, as text with tables in it, or as lines only. */
export type Form = "tables" | "mixed" | "lines";

export interface FoundTable {
  table: Table;
  columns: ColumnSurvey[];
}

function wholeSheet(sheet: Sheet): Block {
  const area = { top: 0, bottom: sheet.rows.length - 1, left: 0, right: widthOf(sheet) - 1 };
  return { area, header: undefined, columns: [0] };
}

function toTable(sheet: Sheet, index: number, block: Block, form: Form): FoundTable {
  const columns = surveyColumns(sheet, block);
  const taken = findRoles(columns);
  const isPlainList = columns.length === 1 && taken.id === undefined;
  const quote = columns.find((column) => column.index === taken.quote);
  const table: Table = {
    ...block.area,
    sheet: index,
    headerRow: block.header?.last,
    columns: columns.map(({ index, label }) => ({ index, label })),
    isFreeText: !block.header && (form !== "tables" || isPlainList || columns.length === 1),
    isRead: false,
    taken,
    quoteTier: tierOf(quote?.label ?? "") ?? "21-60s",
    rival: findRival(columns, taken.id),
  };
  return { table, columns };
}

/** 2 where the table surely lists creators, 1 where it may, else 0. */
function certainty({ table, columns }: FoundTable, sheet: Sheet, form: Form): number {
  const { id, name, douyinNumber, homepage } = table.taken;
  const taken = columns.filter(({ index }) => [id, name, douyinNumber, homepage].includes(index));
  const signs = taken.flatMap((column) => [...column.signs.values()].flat());
  if (sheet.isHidden) return 0;
  if (form !== "tables" || signs.some((sign) => isXingtuSign(sign) || sign.kind === "homepage"))
    return 2;
  if (namesOtherPlatform(sheet.name)) return 0;
  if (taken.some(({ label }) => signLabelWeight(label) === 2)) return 2;
  return Number(taken.length > 0 || table.isFreeText);
}

/** The tables of every sheet. A cover sheet or a list of contacts is read only if there is no other. */
export function findTables({ sheets }: Book, form: Form): FoundTable[] {
  const found = sheets.flatMap((sheet, index) => {
    const blocks = form === "lines" ? [wholeSheet(sheet)] : findBlocks(sheet);
    const tables = blocks.map((block) => toTable(sheet, index, block, form));
    const hasHeader = blocks.some(({ header }) => header);
    return (
      tables
        .map((one) => ({ ...one, certainty: certainty(one, sheet, form) }))
        // What stands above a file's header, and names nobody, is its title.
        .filter(
          ({ table, columns }) =>
            form !== "tables" ||
            !hasHeader ||
            table.headerRow !== undefined ||
            (table.taken.id !== undefined && columns.some(({ signs }) => signs.size > 0)),
        )
    );
  });
  const best = found.reduce((most, one) => Math.max(most, one.certainty), 1);
  return found.map(({ table, columns, certainty }) => ({
    table: { ...table, isRead: certainty === best },
    columns,
  }));
}
