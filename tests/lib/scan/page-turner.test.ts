import { afterEach, beforeEach, expect, test, vi } from "vitest";

import { PageTurner } from "~lib/scan/page-turner";
import { Changes } from "~lib/util/changes";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Loads page 3 of a site that meets each request for it with `troubleOn(tries)`. */
async function loadThird(troubleOn) {
  const changes = new Changes();
  const calls = [];
  const triedAt = [];
  const loaded = [];
  let active = 2;
  function turnTo(page) {
    active = page;
    const trouble = page === 3 && troubleOn(triedAt.push(performance.now()));
    const call = { id: calls.length + 1, searchKey: "", page, startedAt: performance.now() };
    const end = trouble ? { refusal: { failure: trouble } } : { list: { page } };
    calls.push(
      trouble === "hang" ? { ...call, phase: "sent" } : { ...call, phase: "done", ...end },
    );
  }
  const site = {
    changes,
    calls: () => calls,
    searchKey: () => "",
    isSettled: () => true,
    awaitTurn: (extraMs) => new Promise((resolve) => setTimeout(resolve, extraMs)),
    pager: {
      exists: () => true,
      activePage: () => active,
      planMove: (page) => ({ page, isJump: false, perform: () => turnTo(page) }),
    },
  };
  const turner = new PageTurner(site, "", ({ page }) => loaded.push(page));
  const ended = turner.load(3, new AbortController().signal).catch(({ reason }) => reason);
  await vi.advanceTimersByTimeAsync(60_000);
  return { cause: await ended, triedAt, loaded };
}

test("a search that is made while the pager is disabled is not turned", async () => {
  const changes = new Changes();
  const calls = [];
  const perform = vi.fn();
  const site = {
    changes,
    calls: () => calls,
    searchKey: () => calls.at(-1)?.searchKey ?? "ours",
    isSettled: () => true,
    awaitTurn: async () => undefined,
    pager: {
      exists: () => true,
      activePage: () => 1,
      planMove: (page) => calls.length > 0 && { page, perform },
    },
  };
  const turner = new PageTurner(site, "ours", () => undefined);
  const ended = turner.load(2, new AbortController().signal).catch(({ reason }) => reason);
  await vi.advanceTimersByTimeAsync(30);
  calls.push({ id: 1, searchKey: "theirs", phase: "done", page: 1 });
  changes.announce();
  await vi.advanceTimersByTimeAsync(60_000);
  expect([await ended, perform.mock.calls]).toEqual(["searchChanged", []]);
});

test.for([
  ["hang", "pageTimeout", 2],
  ["server", "pageFailed", 3],
  ["unreadable", "pageFailed", 3],
  ["throttled", "throttled", 3],
  ["network", "network", 3],
  ["captcha", "captcha", 1],
  ["login", "login", 1],
  ["tierLimit", "tierLimit", 1],
])("a page that always meets %s ends as %s after %i tries", async ([trouble, expected, tries]) => {
  const { cause, triedAt, loaded } = await loadThird(() => trouble);
  expect([cause, triedAt.length]).toEqual([expected, tries]);
  expect(loaded).not.toContain(3);
});

test.for([
  ["server", 1000],
  ["unreadable", 1000],
  ["throttled", 1000],
  ["hang", 12_000],
])("a page that meets %s once is read again, after a wait", async ([trouble, waitMs]) => {
  const { cause, triedAt, loaded } = await loadThird((tries) => tries === 1 && trouble);
  expect([cause, triedAt.length, loaded.at(-1)]).toEqual([undefined, 2, 3]);
  expect(triedAt[1] - triedAt[0]).toBeGreaterThanOrEqual(waitMs);
});
