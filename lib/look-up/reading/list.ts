import type { Book } from "~lib/sheets/book";
import { ListRefusal, MAX_CREATORS, MAX_ROWS } from "~lib/sheets/limits";

import { findTables, type Form } from "./find-tables";
import { tierOf } from "./labels";
import type { Ignored, Line } from "./line";
import { ownCells } from "./own-cells";
import { findRival } from "./roles";
import type { ColumnSurvey } from "./survey";
import type { Table, TableChoice } from "./table";
import { readTableLines } from "./table-lines";

/** The user's file or text, with what was made of it. */
export interface List {
  /** None for pasted text. */
  fileName?: string;
  book: Book;
  tables: Table[];
  /** For each table, what its columns hold. */
  surveys: ColumnSurvey[][];
  /** The keys of the ignored pieces that the user wants looked up after all. */
  takenBack: string[];
  lines: Line[];
  ignored: Ignored[];
}

function countCreators(lines: Line[]): number {
  const asked = lines.filter(({ problem }) => !problem);
  return new Set(asked.map((line) => line.id ?? line.douyinNumber ?? line.secUid ?? line.name))
    .size;
}

function withLines(list: Omit<List, "lines" | "ignored">): List {
  const takenBack = new Set(list.takenBack);
  const read = list.tables.flatMap((table, index) => {
    const [sheet, columns = []] = [list.book.sheets[table.sheet], list.surveys[index]];
    return table.isRead && sheet
      ? readTableLines({ sheet: ownCells(sheet), columns, table, index }, takenBack)
      : [];
  });
  const lines = read.flatMap((one) => one.lines);
  if (countCreators(lines) > MAX_CREATORS) throw new ListRefusal("tooManyCreators");
  if (lines.length > MAX_ROWS) throw new ListRefusal("tooManyRows");
  return { ...list, lines, ignored: read.flatMap((one) => one.ignored) };
}

export function toList(book: Book, form: Form): List {
  const found = findTables({ sheets: book.sheets.map(ownCells) }, form);
  const [tables, surveys] = [found.map((one) => one.table), found.map((one) => one.columns)];
  return withLines({ book, tables, surveys, takenBack: [] });
}

/** `taken` replaces all of the table's roles. A new column of quotes brings its header's tier. */
export function changeTable(list: List, index: number, change: Partial<TableChoice>): List {
  const [before, columns = []] = [list.tables[index], list.surveys[index]];
  if (!before) return list;
  const { taken = before.taken } = change;
  const quote = columns.find((column) => column.index === taken.quote);
  const tier = taken.quote === before.taken.quote ? undefined : tierOf(quote?.label ?? "");
  const rival = findRival(columns, taken.id);
  const table = { ...before, quoteTier: tier ?? before.quoteTier, rival, ...change };
  return withLines({ ...list, tables: list.tables.with(index, table) });
}

export function takeBack(list: List, key: string): List {
  return withLines({ ...list, takenBack: [...list.takenBack, key] });
}
