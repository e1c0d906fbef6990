import { cellText, isFilled, type Book, type Sheet } from "~lib/sheets/book";

import { entriesOf } from "./entries";
import { findHeaderRow, meaningOf, type Meaning } from "./header";
import { isIdLike, type Mention } from "./mentions";

export interface ColumnSurvey {
  index: number;
  label: string;
  meaning: Meaning;
  /** By row. */
  entries: Map<number, Mention[]>;
  /** How surely it holds the creators; 0 where it cannot be taken without asking. */
  score: number;
}

export interface SheetSurvey {
  headerRow: number | undefined;
  /** Those that are not empty, from left to right. */
  columns: ColumnSurvey[];
  /** The detail-page links of each row that can stand in for its id. */
  links: Map<number, Set<string>>;
}

/** A column that calls itself the Xingtu id wins even where most of it is empty. */
const NAMED_WEIGHT = 100;
const DOUBTED_WEIGHT = 0.001;

function weigh({ kind, id }: Mention, meaning: Meaning, linked: Set<string> | undefined): number {
  if (meaning === "remarks") return DOUBTED_WEIGHT;
  if (kind === "link") return 1;
  if (meaning === "xingtuId") return NAMED_WEIGHT;
  if (id && linked) return linked.has(id) ? 1.01 : 0;
  return meaning === "otherId" ? 0 : 0.99;
}

function takeSurvey(sheet: Sheet): SheetSurvey {
  const headerRow = findHeaderRow(sheet);
  const header = headerRow === undefined ? undefined : sheet.rows[headerRow];
  const columns: ColumnSurvey[] = [];
  const links: SheetSurvey["links"] = new Map();

  sheet.rows.forEach((cells, row) =>
    cells?.forEach((cell, index) => {
      if (!columns[index] && !isFilled(cell)) return;
      const label = cellText(header?.[index]);
      const column = (columns[index] ??= {
        index,
        label,
        meaning: meaningOf(label),
        entries: new Map(),
        score: 0,
      });
      const entries = entriesOf(cell);
      if (entries.length > 0) column.entries.set(row, entries);
      for (const { kind, id } of column.meaning === "remarks" ? [] : entries)
        if (kind === "link") links.set(row, (links.get(row) ?? new Set<string>()).add(id));
    }),
  );

  const filled = columns.filter(Boolean);
  for (const column of filled) {
    for (const [row, entries] of column.entries) {
      const first = entries.find(isIdLike);
      if (first) column.score += weigh(first, column.meaning, links.get(row));
    }
  }
  return { headerRow, columns: filled, links };
}

const surveys = new WeakMap<Sheet, SheetSurvey>();

/** Reads every cell, once for each sheet. */
export function surveyOf(sheet: Sheet): SheetSurvey {
  const survey = surveys.get(sheet) ?? takeSurvey(sheet);
  surveys.set(sheet, survey);
  return survey;
}

export function columnsWithIds(sheet: Sheet): ColumnSurvey[] {
  return surveyOf(sheet).columns.filter(({ entries }) => entries.size > 0);
}

/** For each sheet, the column that holds the creators; none where the sheet is left out. */
export type Choices = (number | undefined)[];

export function chooseColumns({ sheets }: Book): Choices {
  const best = sheets.map((sheet) =>
    sheet.isHidden
      ? undefined
      : columnsWithIds(sheet)
          .filter(({ score }) => score > 0)
          .sort((a, b) => b.score - a.score)[0],
  );
  // A link among the remarks of a cover sheet does not make that sheet a list.
  const hasList = best.some((column) => column && column.meaning !== "remarks");
  return best.map((column) =>
    hasList && column?.meaning === "remarks" ? undefined : column?.index,
  );
}

/** Other columns that name other creators, and that the user may have meant. */
export function rivalsOf(sheet: Sheet, chosen: number | undefined): ColumnSurvey[] {
  const columns = columnsWithIds(sheet);
  const taken = columns.find(({ index }) => index === chosen);
  if (!taken) return [];
  const differs = ([row, [entry]]: [number, Mention[]]): boolean => {
    const own = taken.entries.get(row)?.[0]?.id;
    return (
      entry?.id !== undefined && entry.id !== own && (own !== undefined || entry.kind === "id")
    );
  };
  return columns.filter(
    ({ meaning, entries, index }) =>
      index !== chosen &&
      meaning !== "otherId" &&
      meaning !== "remarks" &&
      [...entries].some(differs),
  );
}
