import { askTwice } from "~lib/messaging/ask";
import { DEFAULT_PREFERENCES, withChange, type Preferences } from "~lib/preferences";
import { useColumns } from "~stores/columns";

/** A reply that was overtaken by a later choice would undo it on screen. */
async function adopt(reply: Promise<Preferences | undefined>): Promise<void> {
  const before = useColumns.getState();
  const shown = (await reply)?.shownColumns;
  if (shown && useColumns.getState() === before) useColumns.setState({ shown });
}

export function showColumn(id: string, isShown: boolean): void {
  const change = { column: { id, isShown } };
  useColumns.setState(({ shown }) => ({
    shown: withChange({ ...DEFAULT_PREFERENCES, shownColumns: shown }, change).shownColumns,
  }));
  void adopt(askTwice("changePreferences", change));
}

/** Loads the chosen columns, and again whenever the user may have chosen others in another tab. */
export function followColumns(signal: AbortSignal): void {
  const load = (): void => void adopt(askTwice("loadPreferences", {}));
  window.addEventListener("focus", load, { signal });
  load();
}
