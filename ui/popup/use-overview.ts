import { useCallback, useEffect, useState } from "react";

import { explainError } from "~lib/errors/explain";
import { ask } from "~lib/messaging/ask";
import type { Overview } from "~lib/messaging/messages/account";
import { t } from "~lib/text";

const POLL_MS = 1000;

/** Waits for a request to the worker, showing its progress and any failure. Tells if it went well. */
export type Perform = (request: Promise<unknown>) => Promise<boolean>;

export function useOverview(): {
  overview: Overview | undefined;
  error: string | undefined;
  perform: Perform;
} {
  const [overview, setOverview] = useState<Overview>();
  const [error, setError] = useState<string>();
  const fail = useCallback((cause: unknown): false => {
    setError(t("workerFailed", { cause: explainError(cause) }));
    return false;
  }, []);
  const refresh = useCallback(() => ask("readOverview", {}).then(setOverview, fail), [fail]);

  useEffect(() => {
    void refresh();
    // A sign-in or a batch may have been started by an earlier popup, or by a tab.
    const timer = setInterval(() => void refresh(), POLL_MS);
    return () => clearInterval(timer);
  }, [refresh]);

  const perform: Perform = async (request) => {
    setError(undefined);
    void refresh();
    const isDone = await request.then(() => true, fail);
    await refresh();
    return isDone;
  };
  return { overview, error, perform };
}
