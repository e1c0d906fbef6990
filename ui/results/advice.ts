import type { StopCause } from "~lib/scan/interruption";
import { t, type TextKey } from "~lib/text";

const ADVICE: Partial<Record<StopCause, TextKey>> = {
  captcha: "advice_captcha",
  login: "advice_login",
  tierLimit: "advice_tierLimit",
  network: "advice_network",
  throttled: "advice_later",
  server: "advice_later",
  timeout: "advice_later",
  forbidden: "advice_later",
  rejected: "advice_later",
  withheld: "advice_withheld",
  unconfirmed: "advice_unconfirmed",
  unexpected: "advice_unexpected",
  noTab: "advice_noTab",
  gone: "advice_changed",
  unreadable: "advice_changed",
  noPager: "advice_noPager",
  reloaded: "advice_reloaded",
};

/** The user's next step. */
export function adviceOn(cause: StopCause): string {
  return t(ADVICE[cause] ?? "advice_continue");
}
