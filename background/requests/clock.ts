/** Far from zero, so that zero can stand for "long ago". */
let origin = 1e9;

/** Milliseconds that nobody can set back or forward. Every interval in the worker is measured by it. */
export function steadyNow(): number {
  return origin + performance.now();
}

export interface ClockReading {
  steady: number;
  wall: number;
}

export function readClock(): ClockReading {
  return { steady: steadyNow(), wall: Date.now() };
}

/** Only the wall clock spans the gap between two workers. If it went back, no time has passed. */
export function continueClock({ steady, wall }: ClockReading): void {
  origin = steady + Math.max(0, Date.now() - wall) - performance.now();
}
