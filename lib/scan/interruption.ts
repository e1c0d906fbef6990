import { FAILURES } from "~lib/rates/types";

export const STOP_CAUSES = [
  ...FAILURES,
  "stopped",
  "searchChanged",
  "pageTurned",
  "noPager",
  "pagerStuck",
  "pageTimeout",
  "pageFailed",
  "shortfall",
  "reloaded",
  "noTab",
  "unconfirmed",
  "notStored",
] as const;
export type StopCause = (typeof STOP_CAUSES)[number];

/** Ends a scan early. Thrown, or given as the reason of its abort signal. */
export class Interruption extends Error {
  constructor(readonly reason: StopCause) {
    super(reason);
  }
}

/** Anything but an interruption is a fault, or the end of the visit, and is thrown on. */
export function causeOf(error: unknown): StopCause {
  if (error instanceof Interruption) return error.reason;
  throw error;
}

/** The scan cannot turn the pages, but the user can. */
export function needsTurningByHand(cause: StopCause | undefined): boolean {
  return cause === "noPager" || cause === "pagerStuck";
}

/** Signals that only the user can clear, and that no request may be sent against. */
export function needsUser(cause: StopCause | undefined): cause is "captcha" | "login" {
  return cause === "captcha" || cause === "login";
}
