import { PACES, type PaceName } from "~lib/rates/pace";

import { steadyNow } from "./clock";

const SLOW_GAP_MS = 500;
const SLOW_FOR_MS = 10_000;

/** Plain data, so that it outlives the worker. Times are by `steadyNow`. */
export interface PacerState {
  /** When the bucket of requests will be full again. */
  fullAt: number;
  lastRequestAt: number;
  lastTurnAt: number;
  pausedUntil: number;
  slowUntil: number;
}

/** One pace for all tabs: a token bucket for requests, and a gap between page turns and searches. */
export class Pacer {
  pace: PaceName = "standard";
  state: PacerState = { fullAt: 0, lastRequestAt: 0, lastTurnAt: 0, pausedUntil: 0, slowUntil: 0 };

  nextRequestAt(): number {
    const { burst, perSecond } = PACES[this.pace];
    const { fullAt, lastRequestAt, pausedUntil, slowUntil } = this.state;
    const whileSlow = Math.min(slowUntil, lastRequestAt + SLOW_GAP_MS);
    return Math.max(fullAt - ((burst - 1) * 1000) / perSecond, pausedUntil, whileSlow);
  }

  noteRequest(): void {
    const now = steadyNow();
    this.state.fullAt = Math.max(now, this.state.fullAt) + 1000 / PACES[this.pace].perSecond;
    this.state.lastRequestAt = now;
  }

  /** `since` is when the tab received its last page. */
  nextTurnAt(since = 0): number {
    const { lastTurnAt, pausedUntil } = this.state;
    return Math.max(Math.max(since, lastTurnAt) + PACES[this.pace].pageGapMs, pausedUntil);
  }

  noteTurn(): void {
    this.state.lastTurnAt = steadyNow();
  }

  /** Sends nothing for a while, and goes slowly after that. */
  pause(ms: number): void {
    this.state.pausedUntil = Math.max(this.state.pausedUntil, steadyNow() + ms);
    this.state.slowUntil = this.state.pausedUntil + SLOW_FOR_MS;
  }

  get isUnpaced(): boolean {
    return PACES[this.pace].pageGapMs === 0;
  }

  get isPaused(): boolean {
    return steadyNow() < this.state.pausedUntil;
  }
}
