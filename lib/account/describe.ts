import { t } from "~lib/text";

import type { BatchProblem, Problem, SignInProblem } from "./types";

/** The cause and the next step, with the server's own words where it gave any. */
export function describeProblem({ code, detail }: Problem<BatchProblem | SignInProblem>): string {
  const text = t(`problem_${code}`);
  return detail ? t("withDetail", { text, detail }) : text;
}
