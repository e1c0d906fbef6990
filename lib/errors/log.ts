import { summarise, type ErrorSummary } from "./summary";

const KEPT_ERRORS = 10;

export const CONTEXTS = ["market", "site", "workbench", "popup", "welcome", "worker"] as const;
/** Which of the extension's scripts is running. `site` runs on every page of the site. */
export type Context = (typeof CONTEXTS)[number];

/** Structure only, so that it can go into a report. The console has the whole exception. */
export interface LoggedError extends ErrorSummary {
  context?: Context | undefined;
  /** The feature that met it, in a word or two. */
  where: string;
  at: number;
}

let recent: LoggedError[] = [];
let reporter: { context: Context; report: (logged: LoggedError) => void } | undefined;

/** The latest of each, oldest first: one that repeats must not push out the one that caused it. */
export function latestErrors(errors: LoggedError[]): LoggedError[] {
  const byTime = errors.toSorted((a, b) => a.at - b.at);
  const keys = byTime.map((e) => [e.context, e.where, e.name, e.message, e.frames[0]].join());
  return byTime.filter((_, at) => keys.lastIndexOf(keys[at] ?? "") === at).slice(-KEPT_ERRORS);
}

/** For an exception that nobody expected. A refusal or a bad input is a result, not an error. */
export function logError(where: string, error: unknown): void {
  console.error(`[star-chart-search-enhancer] ${where}`, error);
  const logged = { context: reporter?.context, where, at: Date.now(), ...summarise(error) };
  recent = latestErrors([...recent, logged]);
  reporter?.report(logged);
}

/** Of this page or worker, oldest first. */
export function recentErrors(): LoggedError[] {
  return recent;
}

export function reportErrors(context: Context, report: (logged: LoggedError) => void): void {
  reporter = { context, report };
}
