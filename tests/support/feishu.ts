import { afterEach, beforeEach, vi } from "vitest";

import { Bitable } from "~demo/feishu/bitable";

import { idOf, row } from "./fixtures";

const values = vi.hoisted(() => new Map());
// IndexedDB takes real time, which a fake clock cannot wait for.
vi.mock("~lib/storage/database", () => ({
  storedValue: (key) => ({
    read: async () => values.get(key),
    write: async (value) => void values.set(key, value),
    remove: async () => void values.delete(key),
  }),
}));

beforeEach(() => {
  values.clear();
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date", "performance"] });
  chrome.permissions = { contains: vi.fn(async () => true), request: vi.fn(async () => true) };
});
afterEach(() => void vi.useRealTimers());

export const storedValues = () => values;
export const after = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
export const never = () => new Promise(() => {});

const FIGURES = { single: "0.25%-0.5%", personal: "<0.02%" };
export const rowsOf = (count) => Array.from({ length: count }, (_, n) => row(n + 1, FIGURES));
export const idsUpTo = (count) => Array.from({ length: count }, (_, n) => idOf(n + 1));
export const idsIn = ({ table }) => table.rows.map((cells) => cells["达人ID"]);
export const writesTo = ({ calls }) => calls.filter(({ method }) => method === "POST");

/** Puts an imitation behind `fetch`. */
export function imitate(switches?) {
  const bitable = new Bitable(switches);
  vi.stubGlobal("fetch", async (url, { method, headers, body = "", signal }) => {
    signal.throwIfAborted();
    const reply = await Promise.race([
      bitable.answer({ method, url: new URL(url), authorization: headers.Authorization, body }),
      new Promise((resolve) => signal.addEventListener("abort", () => resolve("drop"))),
    ]);
    if (reply === "drop") throw new TypeError("Failed to fetch");
    return { status: reply.status, text: async () => reply.body };
  });
  return bitable;
}

/** Gives one call of an action a fault. */
export function failOnce(bitable, action, nth, fault) {
  bitable.intercept = (call) => (call.action === action && call.nth === nth ? fault : undefined);
}

/** Runs the fake clock until nothing waits on it. */
export async function finish(work) {
  await vi.runAllTimersAsync();
  return work;
}
