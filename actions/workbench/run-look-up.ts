import { findSavedCreators } from "~lib/library/read-scans";
import type { LookUp, Wants } from "~lib/look-up/look-up";
import { askIfPossible } from "~lib/messaging/ask";
import { splitRateKey } from "~lib/rates/types";
import type { StopCause } from "~lib/scan/interruption";
import { secondsLeft } from "~lib/scan/progress";
import { t } from "~lib/text";
import { useLookUp, type Shown } from "~stores/workbench/look-up";
import { notifyIn, setNotice } from "~stores/workbench/tabs";

import { askSite } from "../ask-site";

const DRAW_EVERY_MS = 200;
const SAVE_EVERY_MS = 1000;

let current: AbortController | undefined;

function countRequests({ rateIds, profileIds }: Wants): number {
  return rateIds.length + profileIds.length;
}

async function save({ keeper }: Shown, unfinished: StopCause | undefined): Promise<void> {
  useLookUp.setState({ isUnsaved: !(await keeper.save(unfinished)) });
}

/** A library that cannot be read costs only the requests that it would have spared. */
async function addSavedCreators(lookUp: LookUp): Promise<void> {
  const saved = await findSavedCreators(lookUp.wants().profileIds).catch(() => []);
  for (const [id, creator] of saved) lookUp.addCreator(id, creator);
}

async function askForRest(shown: Shown, signal: AbortSignal): Promise<StopCause | undefined> {
  const { lookUp } = shown;
  const [overview] = await Promise.all([
    askIfPossible("readOverview", {}),
    addSavedCreators(lookUp),
  ]);
  const wants = lookUp.wants();
  const startedAt = performance.now();
  let isPaused = false;

  const draw = (): void => {
    const left = countRequests(lookUp.wants());
    const seconds = secondsLeft(
      overview?.settings.pace ?? "standard",
      (performance.now() - startedAt) / 1000,
      { pages: 0, creators: countRequests(wants) - left },
      { pages: 0, creators: left },
    );
    const run = { done: lookUp.countDone(), secondsLeft: seconds, isPaused };
    useLookUp.setState({ rows: lookUp.rows(), run });
  };
  // Saved as unfinished until it ends, in case the tab is closed.
  const keep = (): void => void save(shown, "reloaded");
  const timers = [setInterval(draw, DRAW_EVERY_MS), setInterval(keep, SAVE_EVERY_MS)];
  const asking = askSite(
    {
      period: lookUp.period,
      ...wants,
      onRates(results) {
        for (const [key, result] of results) lookUp.addResult(splitRateKey(key).authorId, result);
      },
      onProfiles(results) {
        for (const [id, result] of results) lookUp.addProfile(id, result);
      },
      onPause: (paused) => void (isPaused = paused),
    },
    signal,
  );
  draw();
  keep();
  return asking.finally(() => timers.forEach(clearInterval));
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

  const cause = await askForRest(shown, current.signal).catch((error: unknown) => {
    notifyIn("lookUp", "error", t("lookUpFault", { detail: String(error) }));
    return "reloaded" as const;
  });
  const isWhole = countRequests(lookUp.wants()) === 0 && (!cause || cause === "stopped");
  const unfinished = isWhole ? undefined : (cause ?? "reloaded");
  await save(shown, unfinished);
  useLookUp.setState({ rows: lookUp.rows(), run: undefined, unfinished });
}

export function stopLookUp(): void {
  current?.abort();
}
