import { askIfPossible, isOrphaned } from "~lib/messaging/ask";

import { logError, reportErrors, type Context, type LoggedError } from "./log";

/** Content scripts share one scope, so each hears what the others throw. */
const WATCHED = Symbol.for("sces:watched");

function tellWorker(logged: LoggedError): void {
  if (!isOrphaned()) void askIfPossible("noteError", logged);
}

/** Logs what nothing caught, and passes all that is logged to the worker, for 诊断 in any page. */
export function watchErrors(context: Context, report = tellWorker): void {
  reportErrors(context, report);
  const scope = globalThis as { [WATCHED]?: (error: unknown) => void };
  const isFirst = !scope[WATCHED];
  scope[WATCHED] = (error) => logError("uncaught", error);
  if (!isFirst) return;

  // Chrome gives a script's errors only to its own world. The site can only imitate the events.
  addEventListener("error", (event) => {
    if (event.isTrusted && event.error) scope[WATCHED]?.(event.error);
  });
  addEventListener("unhandledrejection", (event) => {
    if (event.isTrusted) scope[WATCHED]?.(event.reason);
  });
}
