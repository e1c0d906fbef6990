import { askTwice } from "~lib/messaging/ask";
import type { PreferencesChange } from "~lib/preferences";
import { onAbort } from "~lib/util/abort";
import { useStatus } from "~stores/status";
import type { DraftName, View, ViewState } from "~stores/view";

import { followColumns } from "./choose-columns";

function changeBetween(before: ViewState, now: ViewState): PreferencesChange | undefined {
  const drafts = Object.entries(now.drafts).filter(
    ([name, text]) => text !== before.drafts[name as DraftName],
  );
  const range = now.range === before.range ? undefined : now.range;
  return drafts.length > 0 || range ? { drafts: Object.fromEntries(drafts), range } : undefined;
}

/** Fills the toolbar's boxes as the user last left them, and saves what they change. Gives what it filled in. */
export async function rememberPreferences(
  view: View,
  signal: AbortSignal,
): Promise<Pick<ViewState, "drafts" | "range"> | undefined> {
  let isTouched = false;
  let isLoading = false;
  const unsubscribe = view.subscribe((now, before) => {
    const change = changeBetween(before, now);
    if (!change || isLoading) return;
    isTouched = true;
    void askTwice("changePreferences", change);
  });
  onAbort(signal, unsubscribe);
  followColumns(signal);

  const saved = await askTwice("loadPreferences", {});
  // A user who was quicker than the worker keeps what they chose.
  if (!saved || isTouched || signal.aborted || useStatus.getState().job) return undefined;
  const filled = { drafts: saved.drafts, range: saved.range };
  isLoading = true;
  view.setState(filled);
  isLoading = false;
  return filled;
}
