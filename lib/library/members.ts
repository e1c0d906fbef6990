import { factsOfCreator, factsOfResult } from "~lib/creators/to-facts";
import { rowFromFacts } from "~lib/creators/to-row";
import type { Period } from "~lib/rates/types";
import type { Row } from "~lib/results/row";

import type { Candidate, IncomingMember, MemberWithFacts } from "./shortlist";

export function toMember({ creator, period, result, own = {} }: Candidate): IncomingMember {
  return {
    id: creator.id,
    own,
    facts: { ...factsOfCreator(creator), ...factsOfResult(period, result) },
    ...(result && "failure" in result && { failed: { period, cause: result.failure } }),
  };
}

/** That of most of the rows; in a tie, of the first. */
export function usualPeriod(rows: { period: Period }[]): Period {
  const long = rows.filter(({ period }) => period === 90).length;
  if (long * 2 === rows.length) return rows[0]?.period ?? 30;
  return long * 2 > rows.length ? 90 : 30;
}

export function rowOfMember({ id, facts, failed, own }: MemberWithFacts, period: Period): Row {
  const row = { ...rowFromFacts(id, facts, period), terms: own, note: own.note ?? "" };
  if (row.rates.status === "loading" && failed?.period === period)
    row.rates = { status: "failed", cause: failed.cause };
  return row;
}
