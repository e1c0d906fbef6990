import { askIfPossible } from "~lib/messaging/ask";
import { onAbort } from "~lib/util/abort";
import { useColumns } from "~stores/columns";
import { VIEWS } from "~stores/workbench/tabs";

import { refreshSubmitted } from "../submit-batch";
import { followOpenList } from "./open-list";
import { followScans } from "./open-scans";
import { rememberPlace } from "./remember-place";
import { guardFailedNotes } from "./write-note";

/** Of the toolbar's preferences, only the columns apply here. */
async function rememberColumns(signal: AbortSignal): Promise<void> {
  const saved = await askIfPossible("loadPreferences", {});
  if (saved) useColumns.setState({ hiddenColumns: saved.hiddenColumns });
  const save = async (hiddenColumns: string[]): Promise<void> => {
    const others = (await askIfPossible("loadPreferences", {})) ?? VIEWS.scans.getInitialState();
    await askIfPossible("savePreferences", { ...others, hiddenColumns });
  };
  const unsubscribe = useColumns.subscribe(({ hiddenColumns }, before) => {
    if (hiddenColumns !== before.hiddenColumns) void save(hiddenColumns);
  });
  onAbort(signal, unsubscribe);
}

/** Connects the workbench's stores to what is saved. */
export function startWorkbench(signal: AbortSignal): void {
  rememberPlace(signal);
  followScans(signal);
  followOpenList(signal);
  guardFailedNotes(signal);
  void rememberColumns(signal);
  void refreshSubmitted();
  window.addEventListener("focus", () => void refreshSubmitted(), { signal });
}
