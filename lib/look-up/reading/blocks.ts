import { isFilled, widthOf, type Sheet } from "~lib/sheets/book";

import { filledCells, findHeaders, type Header } from "./headers";
import { isLinkLabel, meaningOf, signLabelWeight } from "./labels";
import type { Area } from "./table";

/** Rows of data under one header, or under none. */
export interface Block {
  area: Area;
  header: Header | undefined;
  /** Those that hold anything, from left to right. */
  columns: number[];
}

/** Past this many, empty columns are only spacing, and trying each as a border would be slow. */
const MAX_GAPS = 20;

function filledColumns({ rows }: Sheet, { top, bottom, left, right }: Area): number[] {
  const isUsed: boolean[] = [];
  for (const cells of rows.slice(top, bottom + 1))
    cells?.forEach((cell, column) => (isUsed[column] ||= isFilled(cell)));
  return isUsed.flatMap((used, column) =>
    used && column >= left && column <= right ? column : [],
  );
}

/** The ways in which a header says who is meant. One table has no need of any of them twice. */
function signKinds(sheet: Sheet, area: Area, columns: number[]): string[] {
  const [header] = findHeaders(sheet, area);
  return columns.flatMap((column) => {
    const labels = header?.labelsOf(column) ?? [];
    const own = labels.at(-1) ?? "";
    if (signLabelWeight(own) === 0) return [];
    const meaning = meaningOf(labels);
    if (isLinkLabel(own)) return `link ${meaning}`;
    return meaning === "unknown" ? "xingtuId" : meaning;
  });
}

function splitAtGaps(sheet: Sheet, area: Area): Area[] {
  const runs: number[][] = [];
  for (const column of filledColumns(sheet, area)) {
    const run = runs.at(-1);
    if (run?.at(-1) === column - 1) run.push(column);
    else runs.push([column]);
  }
  if (runs.length < 2 || runs.length > MAX_GAPS) return [area];
  const parts = [{ ...area }];
  let seen: string[] = [];
  for (const run of runs) {
    const [left = 0] = run;
    const kinds = signKinds(sheet, { ...area, left, right: left + run.length - 1 }, run);
    const before = parts.at(-1);
    if (before && kinds.length > 0 && seen.includes(kinds[0] ?? "")) {
      before.right = left - 1;
      parts.push({ ...area, left });
      seen = [];
    }
    seen.push(...kinds);
  }
  return parts;
}

/** Tables that touch show where the header starts again. */
function splitAtRepeats({ area, header, columns }: Block): Block[] {
  const labels = columns.map((column) => header?.labelsOf(column).join(" ") ?? "");
  const first = labels.findIndex((label) => signLabelWeight(label) > 0);
  const again = labels.indexOf(labels[first] ?? "", first + 1);
  const isRepeated =
    first >= 0 &&
    again > 0 &&
    (again === first + 1 ||
      labels[again + 1] === labels[first + 1] ||
      labels[again - 1] === labels[first - 1]);
  if (!isRepeated) return [{ area, header, columns }];
  let start = again;
  while (start - 1 > first && labels[start - 1] === labels[first - (again - start) - 1]) start--;
  const left = columns[start] ?? 0;
  return [
    { area: { ...area, right: left - 1 }, header, columns: columns.slice(0, start) },
    ...splitAtRepeats({ area: { ...area, left }, header, columns: columns.slice(start) }),
  ];
}

function toBlock(sheet: Sheet, whole: Area, header: Header | undefined): Block[] {
  const columns = filledColumns(sheet, whole);
  const area = { ...whole, left: columns[0] ?? 0, right: columns.at(-1) ?? -1 };
  if (header) area.top = header.last + 1;
  while (area.bottom >= area.top && filledCells(sheet, area.bottom, area).length === 0)
    area.bottom--;
  return area.bottom < area.top ? [] : splitAtRepeats({ area, header, columns });
}

function splitAtHeaders(sheet: Sheet, area: Area): Block[] {
  const headers = findHeaders(sheet, area);
  return [undefined, ...headers].flatMap((header, index) => {
    const bottom = (headers[index]?.first ?? area.bottom + 1) - 1;
    const band = { ...area, top: header?.first ?? area.top, bottom };
    const parts = header && headers.length > 1 ? splitAtGaps(sheet, band) : [band];
    return parts.flatMap((part) => toBlock(sheet, part, header));
  });
}

/** The tables of a sheet, stacked or side by side, in reading order. */
export function findBlocks(sheet: Sheet): Block[] {
  const whole = { top: 0, bottom: sheet.rows.length - 1, left: 0, right: widthOf(sheet) - 1 };
  return splitAtGaps(sheet, whole).flatMap((area) => splitAtHeaders(sheet, area));
}
