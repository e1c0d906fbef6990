import { afterEach, beforeEach, expect, test, vi } from "vitest";

import { gather } from "~lib/util/gather";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

test("items are handed over together once no more come", () => {
  const take = vi.fn();
  const items = gather(take, { quietMs: 200, longestMs: 3000 });
  items.add([1]);
  vi.advanceTimersByTime(199);
  items.add([2, 3]);
  vi.advanceTimersByTime(199);
  expect(take).not.toHaveBeenCalled();
  vi.advanceTimersByTime(5000);
  expect(take.mock.calls).toEqual([[[1, 2, 3]]]);
});

test("a steady stream is handed over at the longest wait, and dropped items never", () => {
  const take = vi.fn();
  const items = gather(take, { quietMs: 200, longestMs: 300 });
  for (const item of [1, 2, 3, 4]) {
    items.add([item]);
    vi.advanceTimersByTime(100);
  }
  items.drop();
  vi.advanceTimersByTime(5000);
  expect(take.mock.calls).toEqual([[[1, 2, 3]]]);
});
