import { hasFigures } from "~lib/library/sighting";
import { columnsWithIds, surveyOf } from "~lib/look-up/survey";
import { LINE_PROBLEMS } from "~lib/rates/state";
import type { Row } from "~lib/results/row";
import type { Sheet } from "~lib/sheets/book";
import { t } from "~lib/text";
import type { Notice } from "~stores/status";
import type { Run, Shown, useLookUp } from "~stores/workbench/look-up";

import { adviceOn } from "../../results/advice";
import { duration, say } from "../../results/status-text";

type State = ReturnType<typeof useLookUp.getState>;

function describeRun({ done, secondsLeft, isPaused }: Run, count: number): Notice[] {
  if (secondsLeft === undefined) return say("plain", t("job_preparing"));
  return [
    ...say("plain", t("lookUpRunning", { done, count, time: duration(secondsLeft) })),
    ...say("warning", isPaused && t("paused")),
  ];
}

function describePhase(
  { run, isStarted, unfinished }: State,
  { lookUp, list, label }: Shown,
): Notice[] {
  const [rows, count] = [lookUp.lines.length, lookUp.ids.length];
  if (run) return describeRun(run, count);
  if (rows === 0) return say("warning", t("lookUpChooseColumn"));
  if (!isStarted) return say("plain", t("lookUpRead", { rows, count }) + t("lookUpPressStart"));
  const uploadAgain = !list && label !== t("lookUpPasted") && t("lookUpUploadAgain");
  if (!unfinished && count === 0) return say("warning", t("lookUpNobody"));
  if (!unfinished) return [...say("success", t("lookUpDone")), ...say("plain", uploadAgain)];
  const advice = t("lookUpUnfinished", { cause: t(`cause_${unfinished}`) }) + adviceOn(unfinished);
  return [...say("warning", advice), ...say("plain", uploadAgain)];
}

function describeProblems(rows: Row[]): string | false {
  const counts = LINE_PROBLEMS.map((problem) => ({
    problem,
    count: rows.filter(({ creator }) => creator.problem === problem).length,
  })).filter(({ count }) => count > 0);
  const parts = counts.map(({ problem, count }) =>
    t("lookUpProblem", { count, problem: t(`cause_${problem}`) }),
  );
  const advice = counts[0]?.problem === "idRewritten" ? t("lookUpRewrittenAdvice") : "";
  return parts.length > 0 && t("lookUpProblems", { list: parts.join("，") }) + advice;
}

/** A cover or a page of terms is not worth a warning. */
function mayListCreators(sheet: Sheet): boolean {
  const hasNames = surveyOf(sheet).columns.some(({ meaning }) => meaning === "name");
  return columnsWithIds(sheet).length > 0 || (hasNames && !sheet.isHidden);
}

function describeSkippedSheets({ list }: Shown): string | false {
  const names = list?.book.sheets
    .filter((sheet, index) => list.choices[index] === undefined && mayListCreators(sheet))
    .map(({ name }) => name);
  return (
    Boolean(list?.lines.length && names?.length) &&
    t("lookUpSkippedSheet", { sheet: names?.join("、") ?? "" })
  );
}

export function describeLookUp(state: State): Notice[] {
  const { shown, rows, run, isReading, isUnsaved } = state;
  if (isReading) return say("plain", t("lookUpReading"));
  if (!shown) return [];
  const { lookUp } = shown;
  const repeats = lookUp.lines.filter(({ id }) => id).length - lookUp.ids.length;
  const nameless = run ? 0 : lookUp.countNameless();
  const unconfirmed = rows.filter(({ rates }) => rates.isUnconfirmed).length;
  const bare = rows.filter(
    ({ creator }) => creator.name && !creator.problem && !hasFigures(creator),
  );
  return [
    ...describePhase(state, shown),
    ...say("error", isUnsaved && t("lookUpUnsaved")),
    ...say("warning", describeSkippedSheets(shown)),
    ...say("warning", !run && describeProblems(rows)),
    ...say("warning", nameless > 0 && t("lookUpNameless", { count: nameless })),
    ...say("warning", unconfirmed > 0 && t("unconfirmed", { count: unconfirmed })),
    ...say("plain", !run && bare.length > 0 && t("lookUpNoFigures", { count: bare.length })),
    ...say("plain", !run && repeats > 0 && t("lookUpRepeats", { count: repeats })),
  ];
}
