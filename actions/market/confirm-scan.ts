import { estimateSeconds, type PaceName } from "~lib/rates/pace";
import type { Changes } from "~lib/util/changes";

import { readCollection } from "~stores/market/collection";
import { setJob, useStatus } from "~stores/status";

const PAGES_TO_CONFIRM = 50;
const CREATORS_TO_CONFIRM = 1000;

/** Shows the size and the time of a large scan, and waits for 开始抓取. */
export async function awaitConfirmation(
  pace: PaceName,
  isAnew: boolean,
  changes: Changes,
  signal: AbortSignal,
): Promise<void> {
  const { size, pageCount, hasAllPages, creators, loading } = readCollection();
  const turnsPages = isAnew || !hasAllPages;
  if (turnsPages ? size.pages <= PAGES_TO_CONFIRM : loading <= CREATORS_TO_CONFIRM) return;
  const pages = size.pages - (isAnew ? 0 : pageCount);
  const seconds = estimateSeconds(pace, pages, size.creators - creators.length + loading);
  setJob({ phase: "confirming", size, seconds });
  await changes.until(() => useStatus.getState().job?.phase !== "confirming", signal);
}

export function confirmScan(): void {
  if (useStatus.getState().job?.phase === "confirming") setJob({ phase: "preparing" });
}
