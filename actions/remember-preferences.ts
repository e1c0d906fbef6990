import { askIfPossible } from "~lib/messaging/ask";
import type { Preferences } from "~lib/preferences";
import { readHiddenColumns } from "~lib/results/shown-columns";
import { onAbort } from "~lib/util/abort";
import { sameItems } from "~lib/util/memoize";

import { useStatus } from "~stores/status";
import { useColumns } from "~stores/columns";
import type { View } from "~stores/view";

function pick({ drafts, range }: Pick<Preferences, "drafts" | "range">): Preferences {
  return { version: 2, drafts, range, ...useColumns.getState() };
}

export async function rememberPreferences(view: View, signal: AbortSignal): Promise<void> {
  let isTouched = false;
  const unsubscribe = view.subscribe((now, before) => {
    if (sameItems(Object.values(pick(now)), Object.values(pick(before)))) return;
    isTouched = true;
    void askIfPossible("savePreferences", pick(now));
  });
  onAbort(signal, unsubscribe);
  onAbort(
    signal,
    useColumns.subscribe(() => void askIfPossible("savePreferences", pick(view.getState()))),
  );

  const saved = await askIfPossible("loadPreferences", {});
  // A user who was quicker than the worker keeps what they chose.
  if (!saved || isTouched || signal.aborted || useStatus.getState().job) return;
  view.setState({ drafts: saved.drafts, range: saved.range });
  useColumns.setState({ hiddenColumns: readHiddenColumns(saved) });
}
