import { askIfPossible } from "~lib/messaging/ask";
import type { Preferences } from "~lib/preferences";
import { readHiddenColumns } from "~lib/results/shown-columns";
import { onAbort } from "~lib/util/abort";
import { sameItems } from "~lib/util/memoize";

import { useStatus } from "~stores/status";
import { useView } from "~stores/view";

function pick({ drafts, range, hiddenColumns }: Preferences): Preferences {
  return { version: 2, drafts, range, hiddenColumns };
}

export async function rememberPreferences(signal: AbortSignal): Promise<void> {
  let isTouched = false;
  const unsubscribe = useView.subscribe((view, before) => {
    if (sameItems(Object.values(pick(view)), Object.values(pick(before)))) return;
    isTouched = true;
    void askIfPossible("savePreferences", pick(view));
  });
  onAbort(signal, unsubscribe);

  const saved = await askIfPossible("loadPreferences", {});
  // A user who was quicker than the worker keeps what they chose.
  if (!saved || isTouched || signal.aborted || useStatus.getState().job) return;
  useView.setState({
    drafts: saved.drafts,
    range: saved.range,
    hiddenColumns: readHiddenColumns(saved),
  });
}
