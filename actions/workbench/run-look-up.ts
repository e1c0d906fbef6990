import { findSavedCreators } from "~lib/library/read-scans";
import type { LookUp } from "~lib/look-up/look-up";
import type { StopCause } from "~lib/scan/interruption";
import { t } from "~lib/text";
import { asRateResult } from "~lib/xingtu/question";
import { useLookUp, type Shown } from "~stores/workbench/look-up";
import { notifyIn, setNotice } from "~stores/workbench/tabs";

import { fill, type Progress, type Task } from "../fill";

const SAVE_EVERY_MS = 1000;

let current: AbortController | undefined;

async function save({ keeper }: Shown, unfinished: StopCause | undefined): Promise<void> {
  useLookUp.setState({ isUnsaved: !(await keeper.save(unfinished)) });
}

/** A library that cannot be read costs only the requests that it would have spared. */
async function addSavedCreators(lookUp: LookUp): Promise<void> {
  const saved = await findSavedCreators(lookUp.wants().profileIds).catch(() => []);
  for (const [id, creator] of saved) lookUp.addCreator(id, creator);
}

function tasksOf(lookUp: LookUp): Task[] {
  const { rateIds, profileIds } = lookUp.wants();
  const [lackRates, lackProfiles] = [new Set(rateIds), new Set(profileIds)];
  return [...new Set([...rateIds, ...profileIds])].map((id) => async (ask) => {
    await Promise.all([
      lackProfiles.has(id) && ask("profile", id).then((result) => lookUp.addProfile(id, result)),
      lackRates.has(id) &&
        ask(`${lookUp.period}`, id).then((result) => lookUp.addResult(id, asRateResult(result))),
    ]);
  });
}

async function askForRest(shown: Shown, signal: AbortSignal): Promise<StopCause | undefined> {
  const { lookUp } = shown;
  await addSavedCreators(lookUp);
  const onProgress = ({ secondsLeft, isPaused }: Progress): void => {
    const run = { done: lookUp.countDone(), secondsLeft, isPaused };
    useLookUp.setState({ rows: lookUp.rows(), run });
  };
  // Saved as unfinished until it ends, in case the tab is closed.
  const keep = (): void => void save(shown, "reloaded");
  const timer = setInterval(keep, SAVE_EVERY_MS);
  keep();
  const { unfinished } = await fill(tasksOf(lookUp), { signal, onProgress, mayGoUnstored: true });
  clearInterval(timer);
  return unfinished;
}

/** Starts or continues the list that is shown, and asks again for what failed. */
export async function runLookUp(): Promise<void> {
  const { shown, run, isReading } = useLookUp.getState();
  // The file that is being read is about to replace the list.
  if (!shown || run || isReading) return;
  const { lookUp } = shown;
  lookUp.forgetFailures();
  current = new AbortController();
  setNotice("lookUp", undefined);
  useLookUp.setState({ isStarted: true, run: { done: lookUp.countDone(), isPaused: false } });

  const unfinished = await askForRest(shown, current.signal).catch((error: unknown) => {
    notifyIn("lookUp", "error", t("lookUpFault", { detail: String(error) }));
    return "reloaded" as const;
  });
  await save(shown, unfinished);
  useLookUp.setState({ rows: lookUp.rows(), run: undefined, unfinished });
}

export function stopLookUp(): void {
  current?.abort();
}
