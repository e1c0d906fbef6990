import { pause } from "./failure";

/** A personal code may make two requests a second, reads included. */
const GAP_MS = 500;
const MARGIN_MS = 10;
/** The first requests also open the connection, so they say little of how quick one can be. */
const SAMPLES_NEEDED = 4;
const SAMPLES_KEPT = 20;

/** Of every send, oldest first. Sends take turns, so requests never overlap. */
let recent: { startedAt: number; took: number }[] = [];

/**
 * Feishu counts a request when it arrives, and a slow one may have arrived late. So its second
 * starts as much later as it took longer than the quickest.
 */
function timeToWait(): number {
  const [last, beforeLast] = [recent.at(-1), recent.at(-2)];
  if (!last) return 0;
  const quickest = recent.length < SAMPLES_NEEDED ? 0 : Math.min(...recent.map(({ took }) => took));
  const countedAt = beforeLast ? beforeLast.startedAt + beforeLast.took - quickest : -Infinity;
  const next = Math.max(last.startedAt + GAP_MS, countedAt + 2 * GAP_MS) + MARGIN_MS;
  return Math.min(next - performance.now(), 2 * GAP_MS + MARGIN_MS);
}

export async function paced<Reply>(
  stop: AbortSignal,
  request: () => Promise<Reply>,
): Promise<Reply> {
  const wait = timeToWait();
  if (wait > 0) await pause(wait, stop);
  const startedAt = performance.now();
  try {
    return await request();
  } finally {
    recent = [...recent, { startedAt, took: performance.now() - startedAt }].slice(-SAMPLES_KEPT);
  }
}
