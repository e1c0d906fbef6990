import { ratesKind } from "~lib/creators/to-facts";
import { hasAnyRate } from "~lib/rates/state";
import type { Period } from "~lib/rates/types";

import type { Choice, Finding } from "./answers";
import type { Match } from "./matching/match";
import type { Line } from "./reading/line";

/** Where one line stands. `rejected`: the user has said that none of the candidates is meant. */
export type Outcome = Match | { status: "unsearchable" | "waiting" | "rejected" };

function hasRates({ facts }: Finding, period: Period): boolean {
  const fact = facts[ratesKind(period)];
  return fact !== undefined && hasAnyRate(fact.value);
}

/** Rates prove that the site knows the creator, whatever it said of the profile. */
export function isUnknownId(finding: Finding | undefined, period: Period): boolean {
  return Boolean(finding?.figures?.startsWith("notFound") && !hasRates(finding, period));
}

function canBeSearched({ name, douyinNumber, secUid }: Line): boolean {
  return Boolean(name ?? douyinNumber ?? secUid);
}

interface Known {
  match: Match | undefined;
  choice: Choice | undefined;
  hasUnknownId: boolean;
}

/** The strongest sign decides: an id, then what the searches found, then the user. */
export function outcomeOf(line: Line, { match, choice, hasUnknownId }: Known): Outcome {
  if (line.id && !hasUnknownId) return { status: "matched", id: line.id, method: "id" };
  if (line.problem) return { status: "unsearchable" };
  if (choice?.hit) return { status: "matched", id: choice.hit.id, method: "chosen" };
  if (choice) return { status: "rejected" };
  return match ?? { status: canBeSearched(line) ? "waiting" : "notFound" };
}
