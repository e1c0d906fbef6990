import { expect, test } from "vitest";

import { newProgress, Policy } from "~background/rates/policy";

function afterReplies(...replies) {
  const policy = new Policy(() => true);
  const decisions = [{ figures: { single: "<0.02%" } }, ...replies].map((reply, index) => {
    const progress = newProgress();
    return { ...policy.decide(`30:${index}`, progress, "ase", "worker", reply), progress };
  });
  return { via: policy.transport.state.via, last: decisions.at(-1) };
}

test("a request that Chrome blocks after 5xx costs its creator nothing, and goes by the tab", () => {
  expect(afterReplies({ failure: "server" }, { failure: "network" })).toEqual({
    via: "tab",
    last: { progress: newProgress() },
  });
});

test("any other network error leaves a working transport alone", () => {
  expect(afterReplies({ failure: "network" }).via).toBe("worker");
});
