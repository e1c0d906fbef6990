import { afterEach, expect, test, vi } from "vitest";

import { sharePages } from "~actions/market/share-pages";
import { ListFeed } from "~lib/xingtu/list-feed";
import { LIST_PATH } from "~lib/xingtu/routes";

import { idOf, response } from "../../support/fixtures";

afterEach(() => void vi.useRealTimers());

test("a page is recorded once, under the time at which it arrived and not that of its replay", () => {
  vi.useFakeTimers({ toFake: ["Date", "performance"], now: 1e12 });
  const feed = new ListFeed();
  const exchange = (id) => ({
    ...{ id, url: `https://www.xingtu.cn${LIST_PATH}`, phase: "done", requestBody: "{}" },
    ...{ startedAt: 0, endedAt: performance.now() },
    response: response({ authors: [{ star_id: idOf(id) }], base_resp: { status_code: 0 } }),
  });
  const kept = exchange(1);
  vi.advanceTimersByTime(60_000);
  feed.receive(kept);
  sharePages(feed, new AbortController().signal);
  feed.receive(exchange(2));
  expect(
    chrome.runtime.sendMessage.mock.calls.map(([{ request }]) => request.creators),
  ).toMatchObject([[{ id: idOf(1), listAt: 1e12 }], [{ id: idOf(2), listAt: 1e12 + 60_000 }]]);
});
