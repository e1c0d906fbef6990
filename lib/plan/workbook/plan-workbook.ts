import { pricesReadAt } from "~lib/creators/price-age";
import type { Row } from "~lib/results/row";
import { t, type TextKey } from "~lib/text";
import { localDate } from "~lib/util/local-time";

import { warningsOn } from "../describe";
import { toHundredths, toYuan } from "../money";
import { addUp, type Sums } from "../sums";
import { DEFAULT_FEE_PERCENT, type Funding } from "../terms";
import { creatorLine, headerLine, inYuan, totalLine, upperEnd, WIDTHS } from "./creator-lines";
import { COLORS, COUNT, heightFor, PERCENT, UNKNOWN } from "./looks";
import { writePrintSheet, type Cell, type Line } from "./print-sheet";
import type { Look } from "./styles";

export interface Plan {
  name: string;
  funding: Funding;
  /** At least one. */
  rows: Row[];
  /** Members who are not among the rows: those given up, and those not ticked or not matching. */
  leftOut: { dropped: number; others: number };
  /** Why some figures may not be the latest. */
  caveat?: string | undefined;
  at: number;
}

const [BUDGET_CELL, FEE_CELL, PAYABLE_CELL] = ["B4", "$F$5", "B5"];
const HEADER_ROW = 9;
const YUAN: Look = { align: "right", format: '"¥"#,##0.00' };
const LABEL: Look = { color: COLORS.muted, align: "left", isIndented: true };
const FULL_WIDTH = WIDTHS.reduce((sum, width) => sum + width);

const gap = (height: number): Line => ({ cells: [], height });

function wideLine(value: string, look: Look, height = heightFor(value, FULL_WIDTH)): Line {
  return { cells: [{ value, look: { ...look, wraps: true }, span: WIDTHS.length }], height };
}

type Figure = [label: Cell, figure: Cell];

function figure(label: TextKey, value: Cell["value"], look: Look, formula?: string): Figure {
  return [{ value: t(label) }, { value, look, formula }];
}

/** Three figures side by side, in B, F and K. */
function figureLine(figures: Figure[]): Line {
  const cells = figures.flatMap(([label, value], index): Cell[] => {
    const [span, panel] = [index === 0 ? 1 : 2, { fill: COLORS.pale, rule: "FFFFFF" }];
    return [
      { ...label, span, look: { ...panel, ...LABEL, ...label.look } },
      { ...value, span: index + 1, look: { ...panel, size: 13, isBold: true, ...value.look } },
      ...(index < 2 ? [{}] : []),
    ];
  });
  return { cells, height: 26 };
}

function remainder({ budgetFen }: Funding, { spending }: Sums): Figure {
  const left = budgetFen !== undefined && spending ? budgetFen - spending.payable : undefined;
  const isOver = left !== undefined && left < 0;
  const look = isOver ? { color: COLORS.over } : {};
  const areKnown = `COUNT(${BUDGET_CELL},${PAYABLE_CELL})=2`;
  return [
    {
      value: t(isOver ? "planOver" : "planLeft"),
      formula: `IF(AND(${areKnown},${PAYABLE_CELL}>${BUDGET_CELL}),"${t("planOver")}","${t("planLeft")}")`,
      look,
    },
    {
      value: inYuan(left && Math.abs(left)),
      formula: `IF(${areKnown},ROUND(ABS(${BUDGET_CELL}-${PAYABLE_CELL}),2),"${UNKNOWN}")`,
      look: { ...YUAN, ...look },
    },
  ];
}

function summaryLines({ funding }: Plan, sums: Sums, range: (column: string) => string): Line[] {
  const { budgetFen, feePercent = DEFAULT_FEE_PERCENT } = funding;
  const { spending, searches, costOfSearch, byStage, count } = sums;
  const total = (column: string): string => column + (HEADER_ROW + count + 1);
  const budget = budgetFen === undefined ? t("planNoBudget") : toYuan(budgetFen);
  const confirmed = toYuan(byStage.get("confirmed")?.payable ?? 0);
  const confirmedSum = `ROUND(SUMIF(${range("D")},"${t("stage_confirmed")}",${range("G")}),2)`;
  const both = `ISNUMBER(${range("I")})*ISNUMBER(${range("K")})`;
  const costAt = (column: string): string =>
    `IFERROR(SUMPRODUCT(${both},${range("I")})/SUMPRODUCT(${both},${range(column)}),"${UNKNOWN}")`;
  const cheapest = `IF(SUMPRODUCT(${both}*ISTEXT(${range("L")}))>0,"${UNKNOWN}",${costAt("L")})`;
  const { cheap, dear } = costOfSearch ?? {};
  const isOpen = !cheap && (dear !== 0 || searches?.most === Infinity);
  return [
    [
      figure("planBudget", budget, YUAN),
      figure("planPlannedSum", inYuan(spending?.planned), YUAN, total("F")),
      figure("planLeast", searches?.least ?? UNKNOWN, COUNT, total("K")),
    ],
    [
      figure("planPayableSum", inYuan(spending?.payable), YUAN, total("G")),
      figure("planFee", toHundredths(feePercent) / 10_000, PERCENT),
      figure("planMost", upperEnd(searches?.most), COUNT, total("L")),
    ],
    [
      remainder(funding, sums),
      figure("planNetSum", inYuan(spending?.net), YUAN, total("I")),
      figure("planCheapest", isOpen ? UNKNOWN : cheap, YUAN, cheapest),
    ],
    [
      figure("totalCount", count, COUNT, `COUNTA(${range("B")})`),
      figure("planConfirmedSum", confirmed, YUAN, confirmedSum),
      figure("planDearest", Number.isFinite(dear) ? dear : UNKNOWN, YUAN, costAt("K")),
    ],
  ].map(figureLine);
}

function describeDays(times: (number | undefined)[]): string {
  const days = times.flatMap((at) => (at ? localDate(at) : [])).sort();
  const [first = t("planUnknownDay"), last = first] = [days[0], days.at(-1)];
  return first === last ? first : t("planDays", { first, last });
}

function assumptions({ rows, leftOut }: Plan): string[] {
  const priced = rows.filter(({ terms }) => terms?.agreedFen === undefined);
  const days = {
    prices: describeDays((priced[0] ? priced : rows).map(({ creator }) => pricesReadAt(creator))),
    rates: describeDays(rows.map(({ rates }) => rates.answeredAt)),
  };
  return [
    t("planAssumesPrice"),
    t("planAssumesFee"),
    t("planAssumesSearches"),
    t("planAssumesDays", days),
    ...(leftOut.dropped > 0 ? [t("planLeavesDropped", { count: leftOut.dropped })] : []),
  ].map((text, index) => `${index + 1}. ${text}`);
}

function signatureLine(): Line {
  const blank = (label: TextKey, span: number): Cell[] => [
    { value: t(label), look: { align: "right" } },
    { span, look: { rule: COLORS.dark } },
  ];
  const cells = [
    ...blank("planMadeBy", 1),
    { span: 2 },
    ...blank("planApprovedBy", 2),
    { span: 2 },
    ...blank("planSignedOn", 2),
  ];
  return { cells, height: 34 };
}

/** One page for the person who approves the plan. */
export function buildPlanWorkbook(plan: Plan): Uint8Array<ArrayBuffer> {
  const { name, rows, leftOut, caveat, at } = plan;
  const { feePercent = DEFAULT_FEE_PERCENT } = plan.funding;
  const sums = addUp(rows, feePercent);
  const range = (column: string): string =>
    `${column}${HEADER_ROW + 1}:${column}${HEADER_ROW + rows.length}`;
  const warnings = [
    ...(leftOut.others > 0 ? [t("planIsPart", { count: leftOut.others })] : []),
    ...warningsOn(sums),
    ...(caveat ? [caveat] : []),
  ].join(t("planSeparator"));
  const subtitle = t("planSubtitle", { day: localDate(at), days: rows[0]?.period ?? "" });
  const lines = [
    wideLine(name, { size: 20, isBold: true, color: COLORS.dark }, 34),
    wideLine(subtitle, { color: COLORS.muted, rule: COLORS.dark }),
    gap(8),
    ...summaryLines(plan, sums, range),
    warnings ? wideLine(t("planWarns", { warnings }), { color: COLORS.warning }) : gap(10),
    headerLine(),
    ...rows.map((row, index) => creatorLine(row, HEADER_ROW + index + 1, feePercent, FEE_CELL)),
    totalLine(sums, range),
    gap(8),
    wideLine(t("planAssumptions"), { isBold: true }),
    ...assumptions(plan).map((text) => wideLine(text, { color: COLORS.muted }, 19)),
    signatureLine(),
  ];
  return writePrintSheet({ name: t("planSheet"), widths: WIDTHS, lines, headerRow: HEADER_ROW });
}
