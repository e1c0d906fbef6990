import { latestErrors, recentErrors, type LoggedError } from "~lib/errors/log";
import { askIfPossible } from "~lib/messaging/ask";
import type { RatesReport } from "~lib/messaging/messages/rates";

/** What any page can report. Counts and codes only: it is made to be passed around. */
export interface Diagnosis {
  version: string;
  browser: string | undefined;
  /** None where the worker does not answer. */
  rates: RatesReport | undefined;
  errors: LoggedError[];
}

export async function diagnose(): Promise<Diagnosis> {
  const [rates, everywhere = []] = await Promise.all([
    askIfPossible("readRatesReport", {}),
    askIfPossible("readErrors", {}),
  ]);
  return {
    version: chrome.runtime.getManifest().version,
    browser: /Chrome\/\d+/.exec(navigator.userAgent)?.[0],
    rates,
    errors: latestErrors([...everywhere, ...recentErrors()]),
  };
}
