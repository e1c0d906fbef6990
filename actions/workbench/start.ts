import { followColumns } from "../choose-columns";
import { refreshSubmitted } from "../submit-batch";
import { followOpenList } from "./open-list";
import { followScans } from "./open-scans";
import { rememberPlace } from "./remember-place";
import { guardFailedNotes } from "./write-note";

/** Connects the workbench's stores to what is saved. */
export function startWorkbench(signal: AbortSignal): void {
  rememberPlace(signal);
  followScans(signal);
  followOpenList(signal);
  guardFailedNotes(signal);
  followColumns(signal);
  void refreshSubmitted();
  window.addEventListener("focus", () => void refreshSubmitted(), { signal });
}
