import type { ReactNode } from "react";

import { lackOf } from "~lib/look-up/lack";
import { isLookUpRow, type LookUpRow } from "~lib/look-up/look-up-row";
import { noteOn, warningOn } from "~lib/look-up/note";
import { quoteGap, tierName, xingtuPrice } from "~lib/look-up/quote";
import type { SavedList } from "~lib/look-up/saved/saved-look-up";
import { columnHeader } from "~lib/results/columns";
import { groupDigits } from "~lib/results/readable";
import { t } from "~lib/text";

import { drawCell } from "../../results/cells";
import type { OwnColumn } from "../../results/column-defs";

const PERCENT = new Intl.NumberFormat("zh-CN", { style: "percent", maximumFractionDigits: 0 });
const LEAST_SHOWN_SHARE = 0.005;

function drawing(draw: (row: LookUpRow) => ReactNode): OwnColumn["cell"] {
  return (row) => isLookUpRow(row) && draw(row);
}

function QuoteGap({ lookUp: { line }, creator }: LookUpRow): ReactNode {
  const gap = quoteGap(line, creator);
  const price = line.quote && xingtuPrice(creator, line.quote.tier);
  if (gap === undefined || !price || !line.quote) return null;
  const title = t("lookUpGapBasis", { tier: tierName(line.quote.tier), price: groupDigits(price) });
  const share = gap / price >= LEAST_SHOWN_SHARE ? PERCENT.format(gap / price) : "";
  return (
    <span className={gap > 0 ? "quote-gap higher" : "quote-gap muted"} title={title}>
      {gap > 0 && <span className="tag">{t("lookUpHigher", { share })}</span>}
      {(gap > 0 ? "+" : "") + groupDigits(gap)}
      <small>{t("yuan")}</small>
    </span>
  );
}

function Method({ row, onChoose }: { row: LookUpRow; onChoose: () => void }): ReactNode {
  const { outcome, match } = row.lookUp;
  const warning = row.rates.status === "failed" ? noteOn(row) : warningOn(row);
  const canChoose =
    match?.status === "uncertain" && !(outcome.status === "matched" && outcome.method === "id");
  const isOpen = outcome.status === "uncertain";
  return (
    <span className="method">
      {outcome.status === "matched" && t(`method_${outcome.method}`)}
      {canChoose && (
        <button type="button" className={isOpen ? "choose" : "quiet"} onClick={onChoose}>
          {t(isOpen ? "chooseCreator" : "chooseAgain")}
        </button>
      )}
      {warning && !canChoose && (
        <span className="caution" role="img" aria-label={warning} title={warning} />
      )}
    </span>
  );
}

function Note(row: LookUpRow): ReactNode {
  // Why a row is still unasked is said once, in the status line.
  const note = lackOf(row) === "waiting" ? warningOn(row) : noteOn(row);
  return (
    <span className={warningOn(row) ? "warning" : "muted"} title={note}>
      {note}
    </span>
  );
}

function givenColumn({ tables, sheetNames }: SavedList): OwnColumn {
  const isSeveral =
    new Set(tables.filter(({ isRead }) => isRead).map(({ sheet }) => sheet)).size > 1;
  const cell = drawing(({ lookUp: { line } }) => {
    const sheet = isSeveral ? `${sheetNames[line.sheet]} ` : "";
    const place = sheet + t("lookUpRow", { row: line.row + 1 });
    return (
      <span title={`${place} ${line.text}`}>
        <span className="muted">{place}</span> {line.name ?? line.text}
      </span>
    );
  });
  return { id: "given", header: t("lookUpGiven"), width: 210, after: "lookUpNote", cell };
}

/** 匹配方式 is pinned, so that a row that needs the user is seen without scrolling sideways. */
export function ownColumnsFor(list: SavedList, onChoose: (row: LookUpRow) => void): OwnColumn[] {
  const hasQuotes = list.lines.some(({ quote }) => quote);
  // A list with quotes is read for its prices, so there the cost of a search makes room.
  const ofQuotes: OwnColumn[] = [
    { id: "quoteGap", header: t("lookUpQuoteGap"), width: 152, cell: drawing(QuoteGap) },
    {
      id: "cost",
      header: columnHeader("cost"),
      width: 144,
      after: "quoteGap",
      cell: (row) => drawCell("cost", row),
    },
  ];
  return [
    ...(hasQuotes ? ofQuotes : []),
    {
      id: "lookUpNote",
      header: t("lookUpNote"),
      width: 480,
      after: hasQuotes ? "cost" : "price",
      cell: drawing(Note),
    },
    ...(list.fileName ? [givenColumn(list)] : []),
    {
      id: "method",
      header: t("lookUpMethod"),
      width: 116,
      after: "end",
      cell: drawing((row) => <Method row={row} onChoose={() => onChoose(row)} />),
    },
  ];
}
