import { vi } from "vitest";

import * as searches from "~background/library/search-handlers";
import { saveScan } from "~lib/library/save-scan";

const underWay = new Set();

/** The worker's handlers over the real database, shared by every fake tab. */
export const worker = {
  ...searches.forEveryone,
  saveScan,
  readPace: () => "fast",
  readCachedRates: () => [],
};

export function connectWorker() {
  vi.mocked(chrome.runtime.sendMessage).mockImplementation(async ({ name, request }) => {
    const reply = Promise.resolve(worker[name](structuredClone(request), {}));
    underWay.add(reply);
    return { value: structuredClone(await reply.finally(() => underWay.delete(reply))) };
  });
}

/** The database runs in real time, and a reply may lead to the next message. */
async function drainWorker() {
  do {
    await Promise.allSettled(underWay);
    await new Promise(setImmediate);
  } while (underWay.size > 0);
}

/** Runs the fake clock, and the database beside it, until the check holds. */
export async function until(check) {
  for (let step = 0; step < 5000; step++) {
    await drainWorker();
    if (check()) return;
    await vi.advanceTimersByTimeAsync(100);
  }
  throw new Error(`Never true: ${check}`);
}
