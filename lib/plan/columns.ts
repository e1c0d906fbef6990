import type { Row, SetColumn } from "~lib/results/row";
import { t } from "~lib/text";

import { changesOf, describeChanges } from "./changes";
import { spendingOf, stageOf, tierOf, type Spending } from "./figures";
import { toHundredths, toYuan, type Fen } from "./money";
import { STAGES, TIERS } from "./terms";

type Id =
  "stage" | "tier" | "agreedPrice" | "rebate" | "plannedPrice" | "payable" | "net" | "changes";
type Definition = Omit<SetColumn, "id" | "header">;

function column(id: Id, definition: Definition): SetColumn {
  return { id, header: t(`column_${id}`), ...definition };
}

function money(fenOf: (row: Row) => Fen | undefined): Definition {
  const value = (row: Row): number | undefined => {
    const fen = fenOf(row);
    return fen === undefined ? undefined : toYuan(fen);
  };
  return { kind: "money", isYuan: true, width: 16, value };
}

/** Descending, the rows that got worse come first. */
function rankChanges(row: Row): number | undefined {
  const changes = changesOf(row);
  return changes[0] && changes.filter(({ verdict }) => verdict === "worse").length;
}

/** What a shortlist adds to the table, the exports and Feishu, in export order. */
export function planColumns(feePercent: number): SetColumn[] {
  const spent = (name: keyof Spending): Definition =>
    money((row) => spendingOf(row, feePercent)?.[name]);
  return [
    column("stage", {
      kind: "text",
      width: 10,
      value: (row) => t(`stage_${stageOf(row)}`),
      rank: (row) => STAGES.indexOf(stageOf(row)),
    }),
    column("tier", {
      kind: "text",
      width: 12,
      value: (row) => t(`tier_${tierOf(row)}`),
      rank: (row) => TIERS.indexOf(tierOf(row)),
    }),
    column(
      "agreedPrice",
      money(({ terms }) => terms?.agreedFen),
    ),
    column("rebate", {
      kind: "percent",
      width: 10,
      value: ({ terms }) => terms?.rebatePercent && toHundredths(terms.rebatePercent) / 10_000,
    }),
    column("plannedPrice", { ...spent("planned"), after: "price" }),
    column("payable", { ...spent("payable"), after: "rebate" }),
    column("net", { ...spent("net"), after: "plannedPrice" }),
    column("changes", {
      kind: "text",
      width: 40,
      value: (row) => describeChanges(changesOf(row)),
      rank: rankChanges,
    }),
  ];
}
