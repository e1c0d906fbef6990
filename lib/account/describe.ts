import { t } from "~lib/text";

import type { BatchProblem, Problem, SignInProblem } from "./types";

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
