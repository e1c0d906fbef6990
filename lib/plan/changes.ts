import type { Rate } from "~lib/rates/parse-rate";
import { RATE_NAMES, type RateName } from "~lib/rates/types";
import type { Row } from "~lib/results/row";
import { t } from "~lib/text";

import { listPrice, tierOf } from "./figures";
import { formatAmount } from "./money";

export interface MemberRow extends Row {
  /** The same creator as the user last saw them. */
  seen?: Row;
}

export interface Change {
  /** As in `报价 8,000 → 12,000`. */
  text: string;
  /** For the buyer. */
  verdict: "better" | "worse";
}

function changeOf(what: "price" | RateName, from: string, to: string, isBetter: boolean): Change {
  return { text: t(`change_${what}`, { from, to }), verdict: isBetter ? "better" : "worse" };
}

function rateChange(name: RateName, from: Rate | undefined, to: Rate | undefined): Change[] {
  if (from?.lower === undefined || to?.lower === undefined) return [];
  // By the bounds: the site spells one range in several ways.
  const rise = to.lower - from.lower || (to.upper ?? 100) - (from.upper ?? 100);
  return rise === 0 ? [] : [changeOf(name, from.text, to.text, rise > 0)];
}

function compare(row: MemberRow): Change[] {
  const { seen } = row;
  if (!seen) return [];
  const [from, to] = [seen, row].map(({ creator }) => listPrice(creator, tierOf(row)));
  const changes = [
    ...(from && to && from !== to
      ? [changeOf("price", formatAmount(from), formatAmount(to), to < from)]
      : []),
    ...RATE_NAMES.flatMap((name) => rateChange(name, seen.rates[name], row.rates[name])),
  ];
  return changes.sort((a, b) => b.verdict.localeCompare(a.verdict));
}

const known = new WeakMap<Row, Change[]>();

/** What has moved since the user last looked, the worse first. A figure first learned has not. */
export function changesOf(row: MemberRow): Change[] {
  const changes = known.get(row) ?? compare(row);
  known.set(row, changes);
  return changes;
}

export function describeChanges(changes: Change[]): string {
  return changes.map(({ text, verdict }) => text + t(`change_${verdict}`)).join(t("planSeparator"));
}
