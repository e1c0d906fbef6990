import type { LineProblem } from "~lib/rates/state";
import { cellText, isFilled, type Book, type Cells, type Sheet } from "~lib/sheets/book";
import { ListRefusal, MAX_CREATORS, MAX_ROWS } from "~lib/sheets/limits";

import type { Mention } from "./mentions";
import { mergedRows } from "./merges";
import { doubtsAbout, roundsTo, type Doubts } from "./rounding";
import { surveyOf, type Choices, type ColumnSurvey } from "./survey";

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

function doubtsAboutSheet(sheet: Sheet, mentions: Mention[]): Doubts {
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

/** The texts of a row that repeats the header above a further table, perhaps in another order. */
function repeatedHeader(cells: Cells, columns: ColumnSurvey[]): string[] | undefined {
  const labels = new Set(columns.map(({ ownLabel }) => ownLabel).filter(Boolean));
  const texts = Array.from(cells, cellText);
  return new Set(texts.filter((text) => labels.has(text))).size > 1 ? texts : undefined;
}

interface Reading {
  row: number;
  entries: Mention[];
  name: string;
  /** The links that may stand in for its id. */
  ownLinks: string[];
}

interface Place {
  index: number;
  tops: Map<number, number>;
  entries: ColumnSurvey["entries"] | undefined;
}

function readRows(sheet: Sheet, chosen: ColumnSurvey): Reading[] {
  const { headerRow = -1, columns, links } = surveyOf(sheet);
  const named = columns.find((column) => column.meaning === "name" && column !== chosen);
  const placeOf = (index = -1): Place => ({
    index,
    tops: mergedRows(sheet, index),
    entries: columns.find((column) => column.index === index)?.entries,
  });
  let [ids, names] = [placeOf(chosen.index), placeOf(named?.index)];
  let isRearranged = false;
  const readings: Reading[] = [];

  sheet.rows.forEach((cells, row) => {
    if (!cells?.some(isFilled)) return;
    const top = ids.tops.get(row) ?? row;
    const written = cellText(sheet.rows[top]?.[ids.index]);
    const found = ids.entries?.get(top);
    if (!found) {
      if (row === headerRow || (row < headerRow && readings.length === 0)) return;
      const labels = chosen.ownLabel ? repeatedHeader(cells, columns) : undefined;
      if (labels?.includes(chosen.ownLabel)) {
        const stays = ({ index, ownLabel }: ColumnSurvey): boolean => labels[index] === ownLabel;
        const follow = (column: ColumnSurvey | undefined): number | undefined =>
          column && (stays(column) ? column.index : labels.indexOf(column.ownLabel));
        if (follow(chosen) !== ids.index) ids = placeOf(follow(chosen));
        if ((follow(named) ?? -1) !== names.index) names = placeOf(follow(named));
        isRearranged = columns.some((column) => labels[column.index] && !stays(column));
        return;
      }
      if (written !== "" && written === chosen.ownLabel) return;
    }
    const entries = found ?? [{ kind: "other", text: written }];
    const name = cellText(sheet.rows[names.tops.get(row) ?? row]?.[names.index]);
    // Beside several creators, or under labels that have moved, a link could be anyone's.
    const ownLinks = entries.length === 1 && !isRearranged ? [...(links.get(row) ?? [])] : [];
    readings.push({ row, entries, name, ownLinks });
  });
  return readings;
}

function linesOfSheet(sheet: Sheet, sheetIndex: number, chosen: number): Line[] {
  const column = surveyOf(sheet).columns.find(({ index }) => index === chosen);
  if (!column) return [];
  const readings = readRows(sheet, column);
  const doubts = doubtsAboutSheet(
    sheet,
    readings.flatMap(({ entries }) => entries),
  );
  return readings.flatMap(({ row, entries, name, ownLinks }) =>
    entries.map((entry) => ({
      sheet: sheetIndex,
      row,
      text: entry.text.slice(0, MAX_TEXT_LENGTH),
      ...(name && { name: name.slice(0, MAX_TEXT_LENGTH) }),
      ...judge(entry, ownLinks, doubts),
    })),
  );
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
