import { cellText, type Sheet } from "~lib/sheets/book";

import { mentionsIn } from "./cell-mentions";
import { isMessageTime } from "./chatter";
import { entryOfMention, type Entry } from "./entry";
import { findSpeakers, ignore, readFreeText } from "./free-text";
import type { Ignored, Line } from "./line";
import { isXingtuSign } from "./mentions";
import { findStandIns } from "./own-links";
import { suspectRounding } from "./rounding";
import type { ColumnSurvey } from "./survey";
import type { Table } from "./table";
import { TableRows, type RowReading } from "./table-rows";

const MAX_TEXT_LENGTH = 200;

function readTextRow({ rows }: Sheet, { left, right }: Table, row: number): RowReading {
  const cellsOf = (at: number): Sheet["rows"][number] => rows[at]?.slice(left, right + 1);
  const textOf = (at: number): string => Array.from(cellsOf(at) ?? [], cellText).join("\t");
  const mentions = (cellsOf(row) ?? []).map(mentionsIn);
  const [behind] = mentions.flatMap((found) => found?.behind ?? []);
  const hasWrittenId = mentions.some((found) => found?.written.some(isXingtuSign));
  if (behind && !hasWrittenId) return { row, pieces: [entryOfMention(behind)], links: [] };

  const text = textOf(row);
  const isSpeaker = !hasWrittenId && !textOf(row - 1) && isMessageTime(textOf(row + 1));
  const pieces = /[^\s\p{Cf}]/u.test(text) ? (isSpeaker ? [ignore(text)] : readFreeText(text)) : [];
  return {
    row,
    pieces,
    links: behind?.kind === "link" && pieces.length === 1 ? [behind.value] : [],
  };
}

/** Whoever sent a link is not the creator behind it. */
function dropSpeakers(readings: RowReading[], { rows }: Sheet, { left }: Table): void {
  const speakers = findSpeakers(readings.map(({ row }) => cellText(rows[row]?.[left])));
  for (const piece of readings.flatMap(({ pieces }) => pieces))
    if (piece.name && piece.name !== piece.text && speakers.has(piece.name)) piece.name = undefined;
}

/** Takes away the ids that the table's other ids show to be rounded, and lets links stand in. */
function settleIds(readings: RowReading[]): void {
  const entries = readings.flatMap(({ pieces, links }) =>
    pieces.filter(({ isIgnored }) => !isIgnored).map((entry) => ({ entry, links })),
  );
  const ids = new Set(entries.flatMap(({ entry, links }) => [entry.id ?? [], links].flat()));
  const rewritten = entries.filter(({ entry }) => entry.rewrittenId).length;
  const isRounded = suspectRounding(ids, rewritten);
  for (const { entry } of entries)
    if (entry.id && isRounded[entry.isIdFromLink ? "link" : "id"](entry.id))
      Object.assign(entry, { id: undefined, rewrittenId: entry.id });
  const standIns = findStandIns(
    entries.map(({ entry: { name, id, rewrittenId }, links }) => ({
      ...{ name, id, rewrittenId },
      links: links.filter((link) => !isRounded.link(link)),
    })),
  );
  entries.forEach(({ entry }, index) => (entry.id ??= standIns[index]));
}

function problemOf(entry: Entry): Pick<Line, "problem" | "reason"> {
  const { id, rewrittenId, douyinNumber, secUid, uid, name, reason } = entry;
  const isSearchable = id ?? secUid ?? (reason !== "otherPlatform" && (douyinNumber ?? name));
  if (isSearchable) return { reason: undefined };
  if (rewrittenId) return { problem: "idRewritten", reason: undefined };
  return { problem: "notAnId", reason: reason ?? (uid ? "uidAlone" : undefined) };
}

function toLine(entry: Entry, place: Pick<Line, "table" | "sheet" | "row" | "piece">): Line {
  const line: Record<string, unknown> = { ...place };
  const whole: Record<string, unknown> = { ...entry, ...problemOf(entry) };
  for (const key in whole) {
    const value = whole[key];
    const isDropped = key === "isIdFromLink" || key === "isIgnored";
    if (value === undefined || isDropped || (key === "rewrittenId" && entry.id)) continue;
    line[key] = typeof value === "string" ? value.slice(0, MAX_TEXT_LENGTH) : value;
  }
  return line as Line;
}

export interface TableSource {
  sheet: Sheet;
  columns: ColumnSurvey[];
  table: Table;
  index: number;
}

/** Every filled row of a table, in the order given, as a line or as ignored. */
export function readTableLines(
  { sheet, columns, table, index }: TableSource,
  takenBack: ReadonlySet<string>,
): { lines: Line[]; ignored: Ignored[] } {
  const rows = table.isFreeText ? undefined : new TableRows(sheet, table, columns);
  const readings: RowReading[] = [];
  for (let row = table.top; row <= table.bottom; row++)
    if (sheet.rows[row]) readings.push(rows?.read(row) ?? readTextRow(sheet, table, row));
  if (!rows) dropSpeakers(readings, sheet, table);
  settleIds(readings);

  const lines: Line[] = [];
  const ignored: Ignored[] = [];
  for (const { row, pieces } of readings)
    pieces.forEach((piece, at) => {
      const key = `${index}:${row}:${at}`;
      const place = { sheet: table.sheet, row };
      if (piece.isIgnored && !takenBack.has(key))
        ignored.push({ key, ...place, text: piece.text.slice(0, MAX_TEXT_LENGTH) });
      else
        lines.push(
          toLine(piece, { table: index, ...place, ...(piece.isIgnored && { piece: at }) }),
        );
    });
  return { lines, ignored };
}
