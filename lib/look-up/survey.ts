import { cellText, isFilled, type Book, type Cell, type Sheet } from "~lib/sheets/book";

import { entriesOf } from "./entries";
import { findHeader, isIdLabel, isLinkLabel, meaningOf, type Meaning } from "./header";
import { isIdLike, type Mention } from "./mentions";
import { mergedRows } from "./merges";

export interface ColumnSurvey {
  index: number;
  label: string;
  /** Without the group above it. */
  ownLabel: string;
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

/** Agencies write a Douyin UID under 达人ID. A link under a label such as 星图主页 shows it. */
function isContradicted({ kind, id }: Mention, named: ColumnSurvey[], row: number): boolean {
  if (kind !== "id") return false;
  const links = named
    .flatMap(({ entries }) => entries.get(row) ?? [])
    .filter((entry) => entry.kind === "link");
  return links.length > 0 && links.every((link) => link.id !== id);
}

/** A link in a remark, or among words under any other label, may name somebody else. */
function holdsOwnLink({ meaning, label }: ColumnSurvey, cell: Cell | undefined): boolean {
  if (meaning !== "unknown") return meaning !== "remarks";
  const text = cellText(cell);
  return !label || isLinkLabel(label) || !(text.includes("/") && /\p{sc=Han}/u.test(text));
}

function startColumn(index: number, labels: string[] = []): ColumnSurvey {
  const [label, ownLabel] = [labels.join(" "), labels.at(-1) ?? ""];
  return { index, label, ownLabel, meaning: meaningOf(labels), entries: new Map(), score: 0 };
}

function takeSurvey(sheet: Sheet): SheetSurvey {
  const header = findHeader(sheet);
  const columns: ColumnSurvey[] = [];
  const links: SheetSurvey["links"] = new Map();
  const addLinks = (row: number, entries: Mention[] = []): void => {
    for (const { kind, id } of entries)
      if (kind === "link") links.set(row, (links.get(row) ?? new Set<string>()).add(id));
  };

  sheet.rows.forEach((cells, row) =>
    cells?.forEach((cell, index) => {
      if (!columns[index] && !isFilled(cell)) return;
      const column = (columns[index] ??= startColumn(index, header?.labelsOf(index)));
      const entries = entriesOf(cell);
      if (entries.length === 0) return;
      column.entries.set(row, entries);
      if (holdsOwnLink(column, cell)) addLinks(row, entries);
    }),
  );

  const filled = columns.filter(Boolean);
  const named = filled.filter(({ meaning }) => meaning === "xingtuId");
  for (const column of filled) {
    // A cell merged over several rows is one creator's only if it is their name or their page.
    if (column.entries.size > 0 && (column.meaning === "name" || named.includes(column)))
      for (const [row, top] of mergedRows(sheet, column.index))
        addLinks(row, column.entries.get(top));
    for (const [row, entries] of column.entries) {
      const first = entries.find(isIdLike);
      if (!first) continue;
      const weight = weigh(first, column.meaning, links.get(row));
      column.score +=
        named.includes(column) && isContradicted(first, named, row) ? -weight : weight;
    }
  }
  return { headerRow: header?.row, columns: filled, links };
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

function bestColumn(sheet: Sheet): ColumnSurvey | undefined {
  const [best] = columnsWithIds(sheet)
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
  if (best && best.meaning !== "remarks") return best;
  // A list in which nobody has a usable id still needs a reason beside each row.
  const { columns } = surveyOf(sheet);
  return columns.find(({ meaning, label }) => meaning === "xingtuId" && isIdLabel(label)) ?? best;
}

export function chooseColumns({ sheets }: Book): Choices {
  const best = sheets.map((sheet) => (sheet.isHidden ? undefined : bestColumn(sheet)));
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
