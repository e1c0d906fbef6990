import { expect, test } from "vitest";

import { createQueue } from "~lib/util/queue";

test("a task waits for the one before it, even one that fails", async () => {
  const inTurn = createQueue();
  const order = [];
  const first = inTurn(async () => {
    await new Promise((resolve) => setTimeout(resolve));
    order.push("first");
    throw new Error("failed");
  });
  const second = inTurn(async () => order.push("second"));
  await expect(first).rejects.toThrow("failed");
  await second;
  expect(order).toEqual(["first", "second"]);
});
