import { t } from "~lib/text";

import type { BatchProblem, BatchSummary, Problem, SignInProblem } from "./types";

const NAMED_BATCHES = 3;

function describeClockLead(seconds: number): string {
  const minutes = Math.abs(seconds) / 60;
  const [unit, size] =
    minutes < 90
      ? (["minutes", 1] as const)
      : minutes < 48 * 60
        ? (["hours", 60] as const)
        : (["days", 24 * 60] as const);
  const span = t(`clock_${unit}`, { count: Math.round(minutes / size) });
  return t(seconds > 0 ? "clock_ahead" : "clock_behind", { span });
}

/** The cause and the next step, with the server's own words where it gave any. */
export function describeProblem(problem: Problem<BatchProblem | SignInProblem>): string {
  const { code, detail, clockLead } = problem;
  const text = t(`problem_${code}`, clockLead ? { offset: describeClockLead(clockLead) } : {});
  return detail ? t("withDetail", { text, detail }) : text;
}

export function withOrganization(text: string, organization: string | undefined): string {
  return organization ? t("withOrganization", { text, organization }) : text;
}

function nameBatch({ name, organization }: BatchSummary): string {
  return withOrganization(t("quotedBatch", { name }), organization);
}

/** The first with its cause, since the buttons act on that one, and the others by name. */
export function describeUnsentBatches([first, ...others]: BatchSummary[]): string | undefined {
  if (!first?.problem) return undefined;
  const text = t("batchUnsent", {
    batch: nameBatch(first),
    problem: describeProblem(first.problem),
  });
  if (others.length === 0) return text;
  const batches = others.slice(0, NAMED_BATCHES).map(nameBatch).join("");
  return t("moreUnsent", { text, count: others.length, batches });
}
