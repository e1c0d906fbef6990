import { ratesKind } from "~lib/creators/to-facts";
import type { Period } from "~lib/rates/types";

import type { Finding } from "./answers";
import type { LookUpRow } from "./look-up-row";

/** `waiting` for an answer that was never given, `failed` for one that is worth asking for again. */
export type Lack = "waiting" | "failed";

export function lackOfRates(finding: Finding | undefined, period: Period): Lack | undefined {
  if (finding?.facts[ratesKind(period)]) return undefined;
  return finding?.rates ? "failed" : "waiting";
}

export function lackOfFigures(finding: Finding | undefined): Lack | undefined {
  if (!finding?.figures) return "waiting";
  return finding.figures === "done" || finding.figures === "notFound" ? undefined : "failed";
}

export function lackOf({ lookUp: { outcome, finding }, period }: LookUpRow): Lack | undefined {
  if (outcome.status === "waiting" || outcome.status === "failed") return outcome.status;
  if (outcome.status !== "matched") return finding && lackOfFigures(finding);
  const lacks = [lackOfRates(finding, period), lackOfFigures(finding)];
  return lacks.includes("waiting") ? "waiting" : lacks.find(Boolean);
}
