import type { ReactNode } from "react";

import { hasOldPrices, OLD_PRICE_DAYS } from "~lib/creators/price-age";
import { isLineProblem } from "~lib/rates/state";
import type { RateName } from "~lib/rates/types";
import { columnText, type ColumnRef } from "~lib/results/columns";
import { readableCell } from "~lib/results/readable";
import type { Row } from "~lib/results/row";
import { t } from "~lib/text";
import { useShortlists } from "~stores/shortlists";

import { causeText, cellText } from "./rate-text";
import { SubmittedMark } from "./submitted-mark";

const PRICES: ColumnRef[] = ["price", "shortPrice", "longPrice"];

function DetailLink({ row, children }: { row: Row; children: string }): ReactNode {
  const href = columnText("link", row);
  return href ? (
    <a href={href} target="_blank" rel="noopener" title={children}>
      {children}
    </a>
  ) : (
    <span title={children}>{children}</span>
  );
}

/** A shortlist's own rows, which have a note, need no mark to say that they are on one. */
export function hasShortlistMark({ creator, note }: Row, ids: ReadonlySet<string>): boolean {
  return note === undefined && ids.has(creator.id ?? "");
}

function NameCell({ row }: { row: Row }): ReactNode {
  const { id = "", name } = row.creator;
  const isMarked = useShortlists((lists) => hasShortlistMark(row, lists.shortlistedIds));
  return (
    <span className="name">
      <DetailLink row={row}>{name || id}</DetailLink>
      {isMarked && <span className="tag chosen">{t("shortlistedMark")}</span>}
      <SubmittedMark id={id} />
    </span>
  );
}

function RateCell({ row: { rates }, name }: { row: Row; name: RateName }): ReactNode {
  const className = rates[name] ? undefined : rates.status === "failed" ? "error" : "muted";
  // Outside a scan nothing is on its way, so "loading" would be a false promise.
  const state = rates.status === "loading" ? t("status_loading") : cellText(rates, name);
  const text = isLineProblem(rates.cause) ? causeText(rates) : state;
  return (
    <span className={className} title={causeText(rates)}>
      {text}
    </span>
  );
}

export function drawCell(ref: ColumnRef, row: Row): ReactNode {
  if (ref === "name") return <NameCell row={row} />;
  if (ref === "single" || ref === "personal") return <RateCell row={row} name={ref} />;
  if (ref === "link") return row.creator.id && <DetailLink row={row}>{t("openDetail")}</DetailLink>;
  const { text, unit } = readableCell(ref, row);
  return (
    <span title={columnText(ref, row)}>
      {text && PRICES.includes(ref) && hasOldPrices(row.creator) && (
        <span className="tag partial" title={t("oldPriceHint", { days: OLD_PRICE_DAYS })}>
          {t("oldPrice")}
        </span>
      )}
      {text}
      {unit && <small>{unit}</small>}
    </span>
  );
}
