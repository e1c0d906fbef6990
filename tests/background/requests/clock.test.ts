import { expect, test, vi } from "vitest";

import { continueClock, readClock, steadyNow } from "~background/requests/clock";

const HOUR = 3_600_000;

test.for([
  [5000, 5000],
  [-HOUR, 0],
])("the next worker counts a wall-clock gap of %i ms as %i", ([gap, counted]) => {
  vi.useFakeTimers();
  const reading = readClock();
  vi.setSystemTime(Date.now() + gap);
  continueClock(reading);
  expect(steadyNow() - reading.steady).toBeCloseTo(counted);
});
