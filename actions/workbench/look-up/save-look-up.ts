import { logError } from "~lib/errors/log";
import { saveLookUp } from "~lib/look-up/saved/save-look-up";
import { createQueue } from "~lib/util/queue";
import { changeLookUp, openLookUp, type OpenLookUp } from "~stores/workbench/look-up";

import { describeFailedWrite } from "../keep-in-step";

/** Saves and reloads take turns, so that neither works from what the other is about to change. */
export const inTurn = createQueue();

async function write({
  head,
  list,
  lookUp,
  source,
  stored,
  run,
  unfinished,
}: OpenLookUp): Promise<void> {
  const answers = [...lookUp.unsaved];
  const { revision } = await saveLookUp({
    head,
    answers,
    // Unfinished until it ends, in case the tab is closed.
    unfinished: run ? "reloaded" : unfinished,
    list: list === stored?.list ? undefined : list,
    whole: () => ({ list, source, log: lookUp.toLog() }),
  });
  lookUp.unsaved.splice(0, answers.length);
  // Where another tab has saved in between, the old revision stays, and brings a reload.
  const known = stored && revision > stored.revision + 1 ? stored.revision : revision;
  changeLookUp(head.id, { stored: { revision: known, list }, saveFailure: undefined });
}

/** Writes what is new since the last save that succeeded. A failure is shown, and never thrown. */
export function storeLookUp(id: string, ending?: Partial<OpenLookUp>): Promise<void> {
  return inTurn(async () => {
    const open = openLookUp(id);
    if (!open?.isStarted) return;
    await write({ ...open, ...ending }).catch((error: unknown) => {
      logError("saving a look-up", error);
      changeLookUp(id, { saveFailure: describeFailedWrite(error) });
    });
  });
}
