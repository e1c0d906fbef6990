const KEPT_ERRORS = 10;

export interface LoggedError {
  /** The feature that met it, in a word or two. */
  where: string;
  error: unknown;
}

let recent: LoggedError[] = [];

/** For an exception that nobody expected. A refusal or a bad input is a result, not an error. */
export function logError(where: string, error: unknown): void {
  console.error(`[star-chart-search-enhancer] ${where}`, error);
  recent = [...recent, { where, error }].slice(-KEPT_ERRORS);
}

/** Of this page or worker, oldest first. */
export function recentErrors(): LoggedError[] {
  return recent;
}
