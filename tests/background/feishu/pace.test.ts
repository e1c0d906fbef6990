import { expect, test, vi } from "vitest";

import { after, imitate, rowsOf } from "../../support/feishu";
import { send } from "./support";

test("it keeps to two requests a second, from one send to the next, and wastes no time", async () => {
  const bitable = imitate();
  await send(bitable, rowsOf(2));
  await send(bitable, rowsOf(3));
  const { calls } = bitable;
  expect(calls.filter(({ code }) => code !== 0)).toEqual([]);
  expect(calls.at(-1).at - calls[2].at).toBeLessThan(1.05 * 500 * (calls.length - 3));
});

test("requests that are slow to arrive do not bunch up past the limit", async () => {
  const bitable = imitate();
  const line = fetch;
  const delays = [300, 280, 20, 25, 400, 20, 20, 150, 900, 20, 30];
  let count = 0;
  vi.stubGlobal("fetch", async (...request) => {
    await after(delays[count++ % delays.length]);
    return line(...request);
  });
  await send(bitable, rowsOf(2));
  expect(bitable.calls.filter(({ code }) => code !== 0)).toEqual([]);
});
