import type { Row, SetColumn } from "~lib/results/row";
import type { StopCause } from "~lib/scan/interruption";
import { t } from "~lib/text";

import { isLookUpRow, type LookUpRow } from "./look-up-row";
import { noteOn } from "./note";
import { quoteGap } from "./quote";

function from<Value>(read: (row: LookUpRow) => Value): (row: Row) => Value | undefined {
  return (row) => (isLookUpRow(row) ? read(row) : undefined);
}

/** The two on the quote are only for a list that has one. */
export function lookUpColumns(hasQuotes: boolean, unfinished?: StopCause): SetColumn[] {
  const always: SetColumn[] = [
    {
      id: "method",
      header: t("lookUpMethod"),
      kind: "text",
      width: 11,
      after: "price",
      value: from(({ lookUp: { outcome } }) =>
        outcome.status === "matched" ? t(`method_${outcome.method}`) : undefined,
      ),
    },
    {
      id: "lookUpNote",
      header: t("lookUpNote"),
      kind: "text",
      width: 60,
      after: "method",
      value: from((row) => noteOn(row, unfinished) || undefined),
    },
  ];
  if (!hasQuotes) return always;
  const money = { kind: "count", isYuan: true, width: 12 } as const;
  return [
    ...always,
    {
      ...money,
      id: "quote",
      header: t("lookUpQuote"),
      after: "price",
      value: from(({ lookUp }) => lookUp.line.quote?.yuan),
    },
    {
      ...money,
      id: "quoteGap",
      header: t("lookUpQuoteGap"),
      after: "quote",
      value: from(({ lookUp, creator }) => quoteGap(lookUp.line, creator)),
    },
  ];
}
