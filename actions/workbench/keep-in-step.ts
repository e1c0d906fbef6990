import { onFactsChange } from "~lib/creators/fact-store";
import { explainError } from "~lib/errors/explain";
import { logError } from "~lib/errors/log";
import { onLibraryChange, type LibraryChange } from "~lib/library/announce";
import { t } from "~lib/text";
import { createQueue } from "~lib/util/queue";
import { notifyIn, type TabName } from "~stores/workbench/tabs";

/** A running scan or a note being typed announces several changes a second. */
const SETTLE_MS = 200;

/** Gives a function that reads again, one read at a time, and resolves once what is shown is new. */
export function createReloader(tab: TabName, read: () => Promise<void>): () => Promise<void> {
  const inOrder = createQueue();
  let waiting: Promise<void> | undefined;
  return () =>
    (waiting ??= inOrder(() => {
      waiting = undefined;
      return read().catch((error: unknown) => notifyIn(tab, "error", describeFailedRead(error)));
    }));
}

/**
 * Reloads now, after each change in any tab, and when `noteFacts` says that it shows one of the
 * creators whose facts changed. A hidden page catches up when it is shown.
 */
export function keepInStep(
  change: LibraryChange,
  reload: () => Promise<void>,
  signal: AbortSignal,
  noteFacts?: (ids: string[]) => boolean,
): void {
  let isDue = false;
  const reloadSoon = (): void => {
    if (isDue || document.hidden) return;
    isDue = true;
    setTimeout(() => {
      isDue = false;
      void reload();
    }, SETTLE_MS);
  };
  onLibraryChange(change, reloadSoon, signal);
  if (noteFacts) onFactsChange((ids) => noteFacts(ids) && reloadSoon(), signal);
  document.addEventListener("visibilitychange", () => document.hidden || void reload(), { signal });
  void reload();
}

/** Logs it too, as does `describeFailedWrite`. */
export function describeFailedRead(error: unknown): string {
  logError("reading what is saved", error);
  return t("readFailed", { cause: explainError(error) });
}

export function describeFailedWrite(error: unknown): string {
  logError("saving a change", error);
  return t("writeFailed", { cause: explainError(error) });
}

/** Runs work that writes, and says so where it fails. */
export async function sayingFailure(tab: TabName, work: () => Promise<unknown>): Promise<void> {
  await work().catch((error: unknown) => notifyIn(tab, "error", describeFailedWrite(error)));
}
