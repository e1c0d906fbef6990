import { afterEach, beforeEach, expect, test, vi } from "vitest";

import { askSite } from "~actions/ask-site";

let ports, page;

function fakePort() {
  const listeners = {};
  const port = {
    sent: [],
    isOpen: true,
    postMessage(message) {
      if (!port.isOpen) throw new Error("Attempting to use a disconnected port object");
      port.sent.push(message);
    },
    disconnect: () => void (port.isOpen = false),
    onMessage: { addListener: (listener) => (listeners.message = listener) },
    onDisconnect: { addListener: (listener) => (listeners.disconnect = listener) },
    say: (message) => listeners.message(message),
    lose: () => listeners.disconnect(),
  };
  ports.push(port);
  return port;
}

beforeEach(() => {
  vi.useFakeTimers();
  ports = [];
  page = new EventTarget();
  chrome.runtime.connect = fakePort;
  vi.stubGlobal("addEventListener", page.addEventListener.bind(page));
  vi.stubGlobal("navigator", {});
});
afterEach(() => void vi.useRealTimers());

function start(more = {}) {
  const stopper = new AbortController();
  const handlers = { onRates: vi.fn(), onProfiles: vi.fn(), onPause: vi.fn() };
  const enquiry = { period: 90, rateIds: ["1", "2", "1"], profileIds: ["1"], ...handlers, ...more };
  return { ...handlers, stopper, outcome: askSite(enquiry, stopper.signal) };
}

const answer = (key) => ({ type: "results", results: [[key, { failure: "server" }]] });

test("asks once for each, and ends when every id has its result", async () => {
  const { outcome, onRates, onProfiles } = start();
  const [port] = ports;
  expect(port.sent[1].keys).toEqual(["profile:1", "90:1", "90:2"]);
  port.say(answer("90:2"));
  await vi.advanceTimersByTimeAsync(0);
  expect(port.isOpen).toBe(true);
  port.say({ type: "profiles", results: [["profile:1", { failure: "notFound" }]] });
  expect(await outcome).toBeUndefined();
  expect(onRates).toHaveBeenCalledTimes(1);
  expect(onProfiles).toHaveBeenCalledWith([["1", { failure: "notFound" }]]);
  expect(port.isOpen).toBe(false);
});

test.for([
  ["captcha", () => ports[0].say({ type: "halted", cause: "captcha" })],
  ["noTab", () => ports[0].say({ type: "noTab" })],
  ["stopped", (stopper) => stopper.abort()],
])("ends with the cause %s, and drops its work", async ([cause, end]) => {
  const { outcome, stopper, onPause } = start();
  ports[0].say({ type: "paused", forMs: 5000 });
  end(stopper);
  expect(await outcome).toBe(cause);
  expect(ports[0].isOpen).toBe(false);
  expect(onPause.mock.calls).toEqual([[true], [false]]);
});

test.for([
  ["a stopped worker", () => ports[0].lose()],
  ["Back", () => ["pagehide", "pageshow"].map((type) => page.dispatchEvent(new Event(type)))],
])("after %s it asks for the rest, and lifts no halt again", async ([, lose]) => {
  start({ skipsCache: true });
  ports[0].say({ type: "heard" });
  ports[0].say(answer("90:1"));
  lose();
  await vi.advanceTimersByTimeAsync(200);
  expect(ports[1].sent).toEqual([
    { type: "enqueue", keys: ["profile:1", "90:2"], skipsCache: true },
  ]);
});

test("what the worker never heard is said again", async () => {
  start();
  ports[0].lose();
  await vi.advanceTimersByTimeAsync(200);
  expect(ports[1].sent).toEqual(ports[0].sent);
});

test("nothing to ask ends at once, and a bad id or a failing handler is an error", async () => {
  expect(await start({ rateIds: [], profileIds: [] }).outcome).toBeUndefined();
  await expect(start({ rateIds: ["7.02934E+18"] }).outcome).rejects.toThrow("7.02934E+18");
  expect(ports).toEqual([]);
  const { outcome } = start({ onRates: () => JSON.parse("{") });
  ports[0].say(answer("90:1"));
  await expect(outcome).rejects.toThrow(SyntaxError);
});
