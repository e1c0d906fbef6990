import { expect, onTestFinished, test, vi } from "vitest";

import { createApp } from "~server/app";
import { createAuthorize } from "~server/authorize";

import { expectRefusal } from "./support/batches";
import { createKey, RESOURCE, startIssuer } from "./support/issuer";

async function start() {
  const issuer = await startIssuer();
  onTestFinished(issuer.close);
  const empty = { query: async () => [] };
  const app = createApp(empty, createAuthorize(issuer.endpoint, RESOURCE), RESOURCE);
  const list = (token) =>
    app.request("/api/batches", { headers: { Authorization: `Bearer ${token}` } });
  return { issuer, list, token: await issuer.sign() };
}

test("a rotated key works at once; unknown keys share one reload a second", async () => {
  const { issuer, list, token } = await start();
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
  onTestFinished(() => void vi.useRealTimers());
  expect((await list(token)).status).toBe(200);
  issuer.state.keys = [await createKey("RS256")];
  expect((await list(await issuer.sign())).status).toBe(200);

  issuer.state.fetches = 0;
  const fetches = vi.spyOn(globalThis, "fetch");
  const withdrawn = Array.from({ length: 20 }, () => list(token));
  await vi.advanceTimersByTimeAsync(0);
  await vi.advanceTimersByTimeAsync(999);
  expect(fetches).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1);
  for (const request of withdrawn) await expectRefusal(request, 401, "invalid_token");
  expect(issuer.state.fetches).toBe(1);
});

test.for(["dropped", "failing", "garbled"])(
  "a %s key set is a 503, until it is back",
  async (outage) => {
    const { issuer, list, token } = await start();
    issuer.state.outage = outage;
    await expectRefusal(list(token), 503, "keys_unavailable");
    issuer.state.outage = "";
    expect((await list(token)).status).toBe(200);
  },
);

test("a slow key set is a 503 within five seconds", async () => {
  const { issuer, list, token } = await start();
  issuer.state.outage = "slow";
  const timeout = new AbortController();
  const limit = vi.spyOn(AbortSignal, "timeout").mockReturnValue(timeout.signal);
  onTestFinished(() => limit.mockRestore());
  const request = list(token);
  await vi.waitUntil(() => issuer.state.fetches, { timeout: 20_000 });
  expect(limit.mock.calls).toEqual([[5000]]);
  timeout.abort(new DOMException("timed out", "TimeoutError"));
  await expectRefusal(request, 503, "keys_unavailable");
});

test("a withdrawn key ends after ten minutes, even if the clock was set back", async () => {
  const { issuer, list, token } = await start();
  vi.useFakeTimers({ toFake: ["Date", "performance"] });
  onTestFinished(() => void vi.useRealTimers());
  await list(token);
  issuer.state.keys = [await createKey()];
  vi.setSystemTime(Date.now() - 86_400_000);
  vi.advanceTimersByTime(599_999);
  expect((await list(token)).status).toBe(200);
  vi.advanceTimersByTime(1);
  await expectRefusal(list(token), 401, "invalid_token");
});
