import type { BatchOutcome } from "~lib/account/types";

/** What is being sent now, by attempt id, so that asking twice sends once. */
const sending = new Map<string, Promise<BatchOutcome>>();

export function sendOnce(
  attemptId: string,
  send: () => Promise<BatchOutcome>,
): Promise<BatchOutcome> {
  const outcome = sending.get(attemptId) ?? send().finally(() => sending.delete(attemptId));
  sending.set(attemptId, outcome);
  return outcome;
}

export function attemptsInFlight(): string[] {
  return [...sending.keys()];
}
