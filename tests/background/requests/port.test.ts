import { expect, test, vi } from "vitest";

import { readFacts } from "~lib/creators/fact-store";
import { SiteClient } from "~lib/messaging/site-client";

import { runFor, startFakeWorker } from "../../support/fake-worker";
import { keys } from "./support";

function connect() {
  const heard = [];
  const client = new SiteClient((message) => heard.push(message), new AbortController().signal);
  return { client, heard };
}

test.for([
  ["30", 70],
  ["search", 6],
])("a worker stopped every 0.5 s keeps the pace of %s", async ([kind, most]) => {
  const { sent, restart } = await startFakeWorker({ pace: "standard", delayMs: 10 });
  connect().client.enqueue(keys(1, most * 2, kind));
  for (let stop = 0; stop < 20; stop++) {
    await runFor(500);
    await restart();
  }
  expect(sent.length).toBeLessThanOrEqual(most);
  expect(sent.length).toBeGreaterThan(most * 0.7);
});

test("an invalid message or key is answered, and leaves nobody waiting", async () => {
  const log = vi.spyOn(console, "error").mockImplementation(() => undefined);
  await startFakeWorker();
  const { client, heard } = connect();
  client.enqueue(["30:7.02934E+18", "other:1", "30:1"]);
  await runFor(500);
  const failures = heard.flatMap(({ results }) => results).map(([, { failure }]) => failure);
  expect([failures, client.isWaiting]).toEqual([["unexpected", "unexpected", undefined], false]);

  client.enqueue([7]);
  await runFor(100);
  expect([heard.at(-1), client.isWaiting]).toEqual([
    { type: "halted", cause: "unexpected" },
    false,
  ]);
  expect(log).toHaveBeenCalledTimes(2);
});

test("answers become facts, outlive the worker, and show in its report", async () => {
  const { sent, restart, report } = await startFakeWorker({
    intercept: ({ endpoint }) => (endpoint === "plays" ? { status: 404 } : undefined),
  });
  connect().client.enqueue(["90:1", "prices:1", "plays:1"]);
  await runFor(1500);
  await restart();
  const { client, heard } = connect();
  client.enqueue(["90:1", "prices:1"]);
  await runFor(500);
  expect([heard[0].results.length, sent.length]).toEqual([2, 3]);
  expect(Object.keys((await readFacts(["1"])).get("1"))).toEqual(["rates90", "prices"]);
  const tried = (await report()).endpoints.filter(({ state }) => state !== "untried");
  expect(tried.map(({ path, state, failure }) => [path.split("/").at(-1), state, failure])).toEqual(
    [
      ["get_author_ase_info", "working", undefined],
      ["get_author_marketing_info", "working", undefined],
      ["get_author_commerce_spread_info", "failing", "gone"],
    ],
  );
});
