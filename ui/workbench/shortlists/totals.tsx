import type { ReactNode } from "react";

import { addUp, type Totals } from "~lib/library/totals";
import type { RowSet } from "~lib/results/row";
import { t } from "~lib/text";
import { rankingOf } from "~stores/ranking";

import { useDerived } from "../../use-derived";
import { useViewStore } from "../../results/use-view";

const whole = new Intl.NumberFormat("zh-CN", { maximumFractionDigits: 0 });
const money = new Intl.NumberFormat("zh-CN", { maximumFractionDigits: 2 });
const UNKNOWN = "—";

function priceText({ count, price, withoutPrice }: Totals): string {
  return count > withoutPrice ? `¥${money.format(price)}` : UNKNOWN;
}

function searchesText({ count, searches, withoutSearches }: Totals): string {
  if (count === withoutSearches) return UNKNOWN;
  const [least, most] = [whole.format(searches.least), whole.format(searches.most)];
  if (searches.most === Infinity) return t("searchesAtLeast", { least });
  return t("searchesCount", { count: least === most ? least : `${least} - ${most}` });
}

/** Of the whole list, and of the part that an export would take where that is less. */
export function ListTotals({ set }: { set: RowSet }): ReactNode {
  const view = useViewStore();
  const { chosen } = useDerived(() => rankingOf(view, set));
  const all = addUp(set.rows);
  const part = chosen.length < all.count ? addUp(chosen) : undefined;
  const figures = [
    { label: t("totalCount"), text: ({ count }: Totals) => t("chartCount", { count }) },
    {
      label: t("totalPrice"),
      text: priceText,
      lack: all.withoutPrice > 0 && t("withoutPrice", { count: all.withoutPrice }),
    },
    {
      label: t("totalSearches"),
      text: searchesText,
      lack: all.withoutSearches > 0 && t("withoutSearches", { count: all.withoutSearches }),
    },
  ];
  return (
    <dl className="totals">
      {figures.map(({ label, text, lack }) => (
        <div key={label}>
          <dt className="muted">{label}</dt>
          <dd>
            <strong>{text(all)}</strong> {lack && <span className="warning">{lack}</span>}{" "}
            {part && <span className="part">{t("totalOfChosen", { figure: text(part) })}</span>}
          </dd>
        </div>
      ))}
    </dl>
  );
}
