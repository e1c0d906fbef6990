import { lackOf } from "~lib/look-up/lack";
import { countCreators } from "~lib/look-up/line-keys";
import type { LookUpRow } from "~lib/look-up/look-up-row";
import { warningOn } from "~lib/look-up/note";
import { quoteGap } from "~lib/look-up/quote";
import type { SavedList } from "~lib/look-up/saved/saved-look-up";
import { LINE_PROBLEMS } from "~lib/rates/state";
import type { StopCause } from "~lib/scan/interruption";
import { t } from "~lib/text";
import type { Notice } from "~stores/status";
import type { OpenLookUp, Run } from "~stores/workbench/look-up";

import { adviceOn } from "../../results/advice";
import { duration, say } from "../../results/status-text";
import { tableName } from "./table-name";

function describeRun({ done, count, secondsLeft, isPaused }: Run): Notice[] {
  if (secondsLeft === undefined) return say("plain", t("job_preparing"));
  return [
    ...say("plain", t("lookUpRunning", { done, count, time: duration(secondsLeft) })),
    ...say("warning", isPaused && t("paused")),
  ];
}

function describeUnfinished(cause: StopCause): string {
  // One that is running in another tab is saved as one that was cut off.
  const why = t(cause === "reloaded" ? "lookUpRunningOrCut" : `cause_${cause}`);
  return (
    t("lookUpUnfinished", { cause: why }) +
    (cause === "tierLimit" ? t("lookUpTierAdvice") : adviceOn(cause))
  );
}

function describePhase({ run, isStarted, unfinished, list }: OpenLookUp): Notice[] {
  if (run) return describeRun(run);
  const [rows, count] = [list.lines.length, countCreators(list.lines)];
  if (rows === 0) {
    const hasColumns = list.tables.some(({ isFreeText }) => !isFreeText);
    return say("warning", t(hasColumns ? "lookUpChooseColumn" : "lookUpAllIgnored"));
  }
  if (count === 0 && isStarted) return say("warning", t("lookUpNobody"));
  if (!isStarted)
    return say(
      "plain",
      t("lookUpRead", { rows, count }) + (count > 0 ? t("lookUpPressStart") : ""),
    );
  return unfinished
    ? say("warning", describeUnfinished(unfinished))
    : say("success", t("lookUpDone"));
}

/** What needs the user's eye, as counts of rows. */
function describeRows(rows: LookUpRow[]): string | false {
  const count = (holds: (row: LookUpRow) => unknown): number => rows.filter(holds).length;
  const counts: [string, number][] = [
    ...LINE_PROBLEMS.map((problem): [string, number] => [
      t(`cause_${problem}`),
      count(({ creator }) => creator.problem === problem),
    ]),
    [
      t("lookUpHigherQuotes"),
      count(({ lookUp, creator }) => (quoteGap(lookUp.line, creator) ?? 0) > 0),
    ],
    [t("lookUpMismatches"), count(warningOn)],
    [
      t("lookUpNoFigures"),
      count((row) => row.rates.figures && !row.rates.isUnconfirmed && lackOf(row) === "failed"),
    ],
  ];
  const parts = counts.flatMap(([what, count]) =>
    count > 0 ? t("lookUpRowCount", { what, count }) : [],
  );
  return parts.length > 0 && `${parts.join("，")}。`;
}

/** A cover or a page of terms is not worth a warning. */
function describeSkipped(list: SavedList): string | false {
  const names = list.tables
    .filter(
      ({ isRead, taken }) =>
        !isRead && (taken.id ?? taken.name ?? taken.douyinNumber ?? taken.homepage) !== undefined,
    )
    .map((table) => tableName(list, table));
  return (
    list.lines.length > 0 &&
    names.length > 0 &&
    t("lookUpSkippedSheet", { sheet: names.join("、") })
  );
}

export function describeLookUp(open: OpenLookUp): Notice[] {
  const { list, rows, run, saveFailure, source, head } = open;
  const repeats = list.lines.filter(({ problem }) => !problem).length - countCreators(list.lines);
  const lacksFile = source === undefined && head.label !== t("lookUpPasted");
  return [
    ...describePhase(open),
    ...say("error", saveFailure && t("lookUpUnsaved", { cause: saveFailure })),
    ...say("warning", describeSkipped(list)),
    ...say("warning", !run && describeRows(rows)),
    ...say(
      "plain",
      !run && list.ignored.length > 0 && t("lookUpIgnoredCount", { count: list.ignored.length }),
    ),
    ...say("plain", !run && repeats > 0 && t("lookUpRepeats", { count: repeats })),
    ...say("plain", !run && lacksFile && t("lookUpUploadAgain")),
  ];
}
