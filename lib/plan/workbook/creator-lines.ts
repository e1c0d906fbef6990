import type { Row } from "~lib/results/row";
import { t, type TextKey } from "~lib/text";
import { detailPageUrl } from "~lib/xingtu/routes";

import { searchesOf, spendingOf, stageOf, tierOf } from "../figures";
import { toHundredths, toYuan, type Fen } from "../money";
import type { Sums } from "../sums";
import { COLORS, COUNT, heightFor, MONEY, PERCENT, UNKNOWN } from "./looks";
import type { Cell, Line } from "./print-sheet";
import type { Look } from "./styles";

const LEFT: Look = { align: "left", wraps: true };
const CENTER: Look = { align: "center" };
const [NAME_WIDTH, NOTE_WIDTH] = [22, 24];

/** From A to M. The formulas name them by letter. */
const COLUMNS: [header: TextKey, width: number, look: Look][] = [
  ["column_name", NAME_WIDTH, LEFT],
  ["column_id", 22, { align: "left", format: "@" }],
  ["column_followers", 12, COUNT],
  ["column_stage", 9, CENTER],
  ["column_tier", 10, CENTER],
  ["column_plannedPrice", 15, MONEY],
  ["column_payable", 15, MONEY],
  ["column_rebate", 9, PERCENT],
  ["column_net", 15, MONEY],
  ["column_single", 17, CENTER],
  ["planLeastColumn", 11, COUNT],
  ["planMostColumn", 11, COUNT],
  ["column_note", NOTE_WIDTH, { ...LEFT, isIndented: true }],
];
export const WIDTHS = COLUMNS.map(([, width]) => width);

export function inYuan(fen: Fen | undefined): number | string {
  return fen === undefined ? UNKNOWN : toYuan(fen);
}

export function upperEnd(most: number | undefined): number | string {
  return most === Infinity ? t("planNoUpperEnd") : (most ?? UNKNOWN);
}

/** Half a fen is exact as a float only when counted in fen, so the rounding is done there. */
function toTheFen(yuan: string, ifNumber: string): string {
  return `IF(ISNUMBER(${ifNumber}),ROUND(ROUND((${yuan})*100,4),0)/100,"${UNKNOWN}")`;
}

function inColumns(cells: Cell[], look: Look): Cell[] {
  return COLUMNS.map(([, , own], index) => {
    const cell = cells[index];
    return { ...cell, look: { ...own, ...look, ...cell?.look } };
  });
}

export function headerLine(): Line {
  const cells = COLUMNS.map(([header]) => ({ value: t(header) }));
  const look = { isBold: true, color: "FFFFFF", fill: COLORS.dark, wraps: true };
  return { cells: inColumns(cells, look), height: 38 };
}

/** `at` is the row's number, and `feeCell` the place of the fee. */
export function creatorLine(row: Row, at: number, feePercent: number, feeCell: string): Line {
  const { creator, rates, terms, note = "" } = row;
  const [spending, searches] = [spendingOf(row, feePercent), searchesOf(row)];
  const rebate = terms?.rebatePercent;
  const cells: Cell[] = [
    { value: creator.name, link: creator.id && detailPageUrl(creator.id) },
    { value: creator.id },
    { value: creator.followers ?? UNKNOWN },
    { value: t(`stage_${stageOf(row)}`) },
    { value: t(`tier_${tierOf(row)}`) },
    { value: inYuan(spending?.planned), look: { isBold: terms?.agreedFen !== undefined } },
    { value: inYuan(spending?.payable), formula: toTheFen(`F${at}*(1+${feeCell})`, `F${at}`) },
    { value: rebate === undefined ? undefined : toHundredths(rebate) / 10_000 },
    { value: inYuan(spending?.net), formula: toTheFen(`G${at}-F${at}*N(H${at})`, `F${at}`) },
    { value: rates.single?.text ?? UNKNOWN },
    { value: searches?.least ?? UNKNOWN },
    { value: upperEnd(searches?.most) },
    { value: note },
  ];
  const height = Math.max(heightFor(creator.name, NAME_WIDTH), heightFor(note, NOTE_WIDTH));
  return { cells: inColumns(cells, { rule: COLORS.rule }), height };
}

/** `range` gives a column's cells, as in `F9:F20`. */
export function totalLine(sums: Sums, range: (column: string) => string): Line {
  const { spending, searches } = sums;
  const ifAny = (column: string, sum: string): string =>
    `IF(COUNT(${range(column)})=0,"${UNKNOWN}",${sum})`;
  const money = (column: string, fen: Fen | undefined): Cell => ({
    value: inYuan(fen),
    formula: ifAny(column, `ROUND(SUM(${range(column)}),2)`),
  });
  const most = `IF(COUNT(${range("L")})<COUNT(${range("K")}),"${t("planNoUpperEnd")}",SUM(${range("L")}))`;
  const cells: Cell[] = [
    { value: t("planTotal") },
    ...Array<Cell>(4).fill({}),
    money("F", spending?.planned),
    money("G", spending?.payable),
    {},
    money("I", spending?.net),
    {},
    { value: searches?.least ?? UNKNOWN, formula: ifAny("K", `SUM(${range("K")})`) },
    { value: upperEnd(searches?.most), formula: ifAny("K", most) },
  ];
  const look = { isBold: true, fill: COLORS.pale, rule: COLORS.dark };
  return { cells: inColumns(cells, look), height: 24 };
}
