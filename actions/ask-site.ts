import * as v from "valibot";

import { RatesClient } from "~lib/messaging/rates-client";
import type { WorkerMessage } from "~lib/messaging/rates-port";
import { authorOf, profileKey, type Question } from "~lib/rates/questions";
import {
  AuthorIdSchema,
  rateKey,
  type ProfileResult,
  type RateKey,
  type RateResult,
  type Period,
} from "~lib/rates/types";
import type { StopCause } from "~lib/scan/interruption";
import { onAbort } from "~lib/util/abort";

export interface Enquiry {
  period: Period;
  rateIds: string[];
  profileIds?: string[];
  skipsCache?: boolean;
  onRates: (results: [RateKey, RateResult][]) => void;
  onProfiles?: (results: [id: string, ProfileResult][]) => void;
  /** The site asked for a pause, or that pause is over. */
  onPause?: (isPaused: boolean) => void;
}

/** Creator by creator, so that an enquiry that stops early leaves whole rows. */
function questionsOf({ period, rateIds, profileIds = [] }: Enquiry): Question[] {
  const [rates, profiles] = [new Set(rateIds), new Set(profileIds)];
  return [...new Set([...rates, ...profiles])].flatMap((id) => {
    if (!v.is(AuthorIdSchema, id)) throw new Error(`Not a Xingtu id: ${String(id)}`);
    return [
      ...(profiles.has(id) ? [profileKey(id)] : []),
      ...(rates.has(id) ? [rateKey(period, id)] : []),
    ];
  });
}

/**
 * Asks the site from one of the extension's own pages, under a scan's queue, pace, cache and halts.
 * Gives `undefined` once every id has its result; one whose profile is not found gets no rates.
 * To carry on after a stop, ask again for the rest.
 */
export async function askSite(
  enquiry: Enquiry,
  signal: AbortSignal,
): Promise<StopCause | undefined> {
  const questions = questionsOf(enquiry);
  if (signal.aborted) return "stopped";
  if (questions.length === 0) return undefined;

  const ended = new AbortController();
  let pauseTimer: ReturnType<typeof setTimeout> | undefined;
  const outcome = new Promise<StopCause | undefined>((resolve, reject) => {
    function receive(message: WorkerMessage): void {
      if (message.type === "halted") return resolve(message.cause);
      if (message.type === "noTab") return resolve("noTab");
      if (message.type === "results") enquiry.onRates(message.results);
      if (message.type === "profiles")
        enquiry.onProfiles?.(message.results.map(([key, result]) => [authorOf(key), result]));
      if (message.type === "paused") {
        clearTimeout(pauseTimer);
        pauseTimer = setTimeout(() => enquiry.onPause?.(false), message.forMs);
        enquiry.onPause?.(true);
      }
      if (!client.isWaiting) resolve(undefined);
    }
    const client = new RatesClient(
      (message) => {
        try {
          receive(message);
        } catch (error) {
          reject(error);
        }
      },
      AbortSignal.any([signal, ended.signal]),
      enquiry.skipsCache,
    );
    onAbort(signal, () => resolve("stopped"));
    client.tell({ type: "freshStart" });
    client.enqueue(questions);
  });
  // Chrome does not freeze a hidden tab that holds a lock. The work goes on without one too.
  navigator.locks?.request("sces-ask", { mode: "shared" }, () => outcome).catch(() => undefined);
  try {
    return await outcome;
  } finally {
    ended.abort();
    clearTimeout(pauseTimer);
    if (pauseTimer !== undefined) enquiry.onPause?.(false);
  }
}
