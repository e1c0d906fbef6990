import { BATCHES_STAMP } from "~lib/account/types";
import { askIfPossible } from "~lib/messaging/ask";
import { followStamp } from "~lib/messaging/follow-stamp";
import { onAbort } from "~lib/util/abort";
import { useBatch } from "~stores/batch";

const POLL_MS = 1000;

export async function refreshSubmitted(): Promise<void> {
  const reply = await askIfPossible("readSubmitted", { revision: useBatch.getState().revision });
  if (!reply || reply === "unchanged") return;
  const { authorIds, revision, organization, unsent, isSending } = reply;
  useBatch.setState({
    revision,
    organization,
    unsent,
    isSending,
    submittedIds: new Set(authorIds),
  });
}

/** Keeps the 已提交 marks and the unsent batches in step with the popup and every other tab. */
export function followBatches(signal: AbortSignal): void {
  const refresh = (): void => void refreshSubmitted();
  followStamp(BATCHES_STAMP, refresh, signal);
  // A worker that is stopped in mid-send announces nothing.
  const timer = setInterval(() => useBatch.getState().isSending && refresh(), POLL_MS);
  onAbort(signal, () => clearInterval(timer));
}
