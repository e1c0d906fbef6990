import { columnLetters } from "~lib/export/xlsx-xml";
import type { LineProblem } from "~lib/rates/state";
import { cellText, isFilled, type Book, type Sheet } from "~lib/sheets/book";
import { ListRefusal, MAX_CREATORS, MAX_ROWS } from "~lib/sheets/limits";

import type { Mention } from "./mentions";
import { doubtsAbout, roundsTo, type Doubts } from "./rounding";
import { surveyOf, type Choices } from "./survey";

/** One creator that the user asks for, or one row that names none. It has an id or a problem. */
export interface Line {
  sheet: number;
  /** Counted from 0. A cell that names several creators gives several lines. */
  row: number;
  /** As the user wrote it. */
  text: string;
  /** From the sheet's own column of names. */
  name?: string;
  id?: string;
  problem?: LineProblem;
}

const MAX_TEXT_LENGTH = 200;

/** For each row under a cell that is merged downwards, the row that holds the value. */
function mergedRows({ merges = [], rows }: Sheet, column: number): Map<number, number> {
  const letters = columnLetters(column);
  const tops = new Map<number, number>();
  for (const merge of merges) {
    const [, start, top, end, bottom] = /^([A-Z]+)(\d+):([A-Z]+)(\d+)$/.exec(merge) ?? [];
    if (start !== letters || end !== letters) continue;
    for (let row = Number(top); row < Math.min(Number(bottom), rows.length); row++)
      tops.set(row, Number(top) - 1);
  }
  return tops;
}

function doubtsAboutSheet(sheet: Sheet, entries: Iterable<Mention[]>): Doubts {
  const mentions = [...entries].flat();
  const linked = [...surveyOf(sheet).links.values()].flatMap((ids) => [...ids]);
  const ids = new Set([...mentions.flatMap(({ id }) => id ?? []), ...linked]);
  return doubtsAbout(ids, mentions.filter(({ kind }) => kind === "rewritten").length);
}

function judge(
  { kind, id, text }: Mention,
  links: string[],
  doubts: Doubts,
): Pick<Line, "id" | "problem"> {
  if (id && !doubts[kind](id)) return { id };
  const isRewritten = kind !== "other";
  const fitting =
    isRewritten && links.length > 1 ? links.filter((link) => roundsTo(link, text)) : links;
  const [only] = fitting.length === 1 ? fitting : [];
  if (only && !doubts.link(only)) return { id: only };
  return { problem: isRewritten || only ? "idRewritten" : "notAnId" };
}

function linesOfSheet(sheet: Sheet, sheetIndex: number, chosen: number): Line[] {
  const { headerRow = -1, columns, links } = surveyOf(sheet);
  const column = columns.find(({ index }) => index === chosen);
  if (!column) return [];
  const nameColumn = columns.find(({ meaning, index }) => meaning === "name" && index !== chosen);
  const tops = mergedRows(sheet, chosen);
  const doubts = doubtsAboutSheet(sheet, column.entries.values());

  return sheet.rows.flatMap((cells, row) => {
    if (!cells?.some(isFilled)) return [];
    const top = tops.get(row) ?? row;
    const written = cellText(sheet.rows[top]?.[chosen]);
    const found = column.entries.get(top);
    const isHeading = row <= headerRow || (written !== "" && written === column.label);
    if (isHeading && !found) return [];

    const entries = found ?? [{ kind: "other", text: written }];
    // With several creators in the cell, a link elsewhere in the row could be anyone's.
    const standIns = entries.length === 1 ? [...(links.get(row) ?? [])] : [];
    const name = nameColumn && cellText(cells[nameColumn.index]).slice(0, MAX_TEXT_LENGTH);
    return entries.map((entry) => ({
      sheet: sheetIndex,
      row,
      text: entry.text.slice(0, MAX_TEXT_LENGTH),
      ...(name && { name }),
      ...judge(entry, standIns, doubts),
    }));
  });
}

export function distinctIds(lines: Pick<Line, "id">[]): string[] {
  return [...new Set(lines.flatMap(({ id }) => id ?? []))];
}

/** Every filled row under a header, in the order given. */
export function linesOf({ sheets }: Book, choices: Choices): Line[] {
  const lines = sheets.flatMap((sheet, index) => {
    const chosen = choices[index];
    return chosen === undefined ? [] : linesOfSheet(sheet, index, chosen);
  });
  if (distinctIds(lines).length > MAX_CREATORS) throw new ListRefusal("tooManyCreators");
  if (lines.length > MAX_ROWS) throw new ListRefusal("tooManyRows");
  return lines;
}
