import { followColumns } from "../choose-columns";
import { followBatches } from "../follow-batches";
import { followLookUps } from "./look-up/follow-look-ups";
import { followOpenList } from "./open-list";
import { followScans } from "./open-scans";
import { rememberPlace } from "./remember-place";
import { guardFailedFields } from "./write-field";

/** Connects the workbench's stores to what is saved. */
export function startWorkbench(signal: AbortSignal): void {
  rememberPlace(signal);
  followScans(signal);
  followLookUps(signal);
  followOpenList(signal);
  guardFailedFields(signal);
  followColumns(signal);
  followBatches(signal);
}
