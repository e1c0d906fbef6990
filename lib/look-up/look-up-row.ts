import { ratesKind } from "~lib/creators/to-facts";
import { rowFromFacts } from "~lib/creators/to-row";
import { LOADING, toRateState, type LineProblem, type RateState } from "~lib/rates/state";
import type { Period } from "~lib/rates/types";
import type { Row } from "~lib/results/row";

import type { Finding } from "./answers";
import type { Match } from "./matching/match";
import type { Outcome } from "./outcome";
import { termsOf } from "./quote";
import type { Line } from "./reading/line";

/** All that a row of a look-up is made of. */
export interface LineState {
  line: Line;
  /** Among the look-up's lines. */
  place: number;
  outcome: Outcome;
  /** What the searches found, also after the user has chosen. */
  match: Match | undefined;
  /** Of the creator who is meant, or else of the id that the site does not know. */
  finding: Finding | undefined;
}

export type LookUpRow = Row & { lookUp: LineState };

export function isLookUpRow(row: Row): row is LookUpRow {
  return "lookUp" in row;
}

function problemOf({ line, outcome }: LineState): LineProblem | undefined {
  if (outcome.status === "uncertain") return "toConfirm";
  if (outcome.status === "unsearchable") return line.problem;
  if (outcome.status === "notFound" && line.rewrittenId) return "idRewritten";
  return outcome.status === "notFound" || outcome.status === "rejected" ? "notFound" : undefined;
}

/** The user's own words are all that tells such a row from the next. */
function wordsOf({ id, name, text }: Line): string {
  if (id) return name ?? "";
  return !name || text.includes(name) ? text : `${name} ${text}`.trim();
}

function unmatchedRow(key: string, state: LineState, period: Period): Row {
  const { line, outcome } = state;
  const problem = problemOf(state);
  const cause = outcome.status === "failed" ? outcome.failure : problem;
  const rates: RateState = cause ? { status: "failed", cause } : LOADING;
  const creator = { name: wordsOf(line), region: "", types: [], themes: [], problem };
  // An id that the site does not know is still the user's way to find the row.
  const id = outcome.status === "notFound" ? line.id : undefined;
  return { creator: { ...creator, key, id }, period, rates };
}

export function buildRow(key: string, state: LineState, period: Period): LookUpRow {
  const { line, outcome, finding } = state;
  if (outcome.status !== "matched") return { ...unmatchedRow(key, state, period), lookUp: state };
  const row = rowFromFacts(outcome.id, finding?.facts ?? {}, period);
  row.creator.key = key;
  if (finding?.rates && !finding.facts[ratesKind(period)]) row.rates = toRateState(finding.rates);
  return { ...row, terms: termsOf(line), lookUp: state };
}
