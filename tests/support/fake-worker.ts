import "./fresh-database";

import { onTestFinished, vi } from "vitest";

import { fakeSite } from "../background/requests/support";

function portPair(sender) {
  const ends = [0, 1].map(() => ({ messages: [], disconnects: [] }));
  let isOpen = true;
  const ports = ends.map((own, index) => ({
    name: "site",
    sender,
    postMessage(message) {
      if (!isOpen) throw new Error("Attempting to use a disconnected port object");
      const copy = JSON.parse(JSON.stringify(message));
      queueMicrotask(() => ends[1 - index].messages.forEach((listener) => listener(copy)));
    },
    disconnect() {
      if (isOpen)
        queueMicrotask(() => ends[1 - index].disconnects.forEach((listener) => listener()));
      isOpen = false;
    },
    onMessage: { addListener: (listener) => own.messages.push(listener) },
    onDisconnect: { addListener: (listener) => own.disconnects.push(listener) },
  }));
  return ports;
}

/** Runs the fake clock, and the database beside it. */
export async function runFor(ms, isDone = () => false) {
  for (let passed = 0; passed < ms && !isDone(); passed += 50) {
    for (let turn = 0; turn < 100; turn++) await new Promise(setImmediate);
    await vi.advanceTimersByTimeAsync(50);
  }
}

export async function settled(promise) {
  let isDone = false;
  void promise.finally(() => (isDone = true)).catch(() => undefined);
  await runFor(600_000, () => isDone);
  return promise;
}

/** The whole worker behind `chrome.runtime.connect`, in front of a fake site, on a fake clock. */
export async function startFakeWorker({ pace = "fast", ...options } = {}) {
  vi.useRealTimers();
  vi.useFakeTimers({
    toFake: ["setTimeout", "clearTimeout", "setInterval", "clearInterval", "Date", "performance"],
  });
  const { site, sent, answer } = fakeSite(options);
  const origin = "chrome-extension://test";
  const page = new EventTarget();
  const session = {};
  let worker;
  vi.stubGlobal("location", { origin });
  vi.stubGlobal("navigator", { onLine: true });
  vi.stubGlobal("addEventListener", page.addEventListener.bind(page));
  chrome.tabs = { query: async () => [] };
  chrome.storage = {
    ...chrome.storage,
    session: {
      get: async () => structuredClone(session),
      set: async (items) => void Object.assign(session, structuredClone(items)),
    },
  };
  chrome.runtime.connect = () => {
    const [ofPage, ofWorker] = portPair({ origin, tab: { id: 1 } });
    worker.ports.push(ofWorker);
    worker.acceptSitePort(ofWorker);
    return ofPage;
  };

  async function start() {
    vi.resetModules();
    const life = { isOver: false, ports: [] };
    vi.doMock("~background/settings", () => ({ readSettings: async () => ({ pace }) }));
    vi.doMock("~lib/xingtu/site-request", () => ({
      requestSite: async (_origin, request, signal) => {
        const response = await answer(request, signal, "worker");
        return life.isOver ? new Promise(() => undefined) : response;
      },
    }));
    worker = Object.assign(
      life,
      await import("~background/requests/port"),
      await import("~background/requests/report"),
    );
  }

  /** As Chrome does it: no timer, reply or port of the old worker is left. */
  async function restart() {
    const { ports } = Object.assign(worker, { isOver: true });
    const now = Date.now();
    // Clearing the timers also sets the fake clock back to its start.
    vi.clearAllTimers();
    vi.advanceTimersByTime(now - Date.now());
    await start();
    for (const port of ports) port.disconnect();
  }

  await start();
  onTestFinished(() => void vi.useRealTimers());
  return { site, sent, page, restart, report: () => worker.readRatesReport({}) };
}
