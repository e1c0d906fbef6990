import { expect, test } from "vitest";

import { detailPageUrl } from "~lib/xingtu/routes";

import { startWorld } from "./support/world";

/** Speaks to the worker as `fill` does. */
function enquire(keys) {
  const port = chrome.runtime.connect({ name: "site" });
  const results = {};
  return new Promise((resolve) => {
    port.onMessage.addListener((message) => {
      Object.assign(results, Object.fromEntries(message.results ?? []));
      if (["switchedOff", "halted"].includes(message.type)) resolve(message);
      else if (Object.keys(results).length === keys.length) resolve(results);
    });
    port.postMessage({ type: "freshStart" });
    port.postMessage({ type: "enqueue", keys });
  }).finally(() => port.disconnect());
}

test("any open Xingtu tab asks for an extension page when the site refuses the worker", async () => {
  const { browser, creators, ask } = await startWorld({ switches: { refererCheck: true } });
  const [other, { id, name, single }] = creators;
  const keys = [`30:${id}`, `profile:${id}`, "profile:7000000000000000001", `search:${id}`];
  const page = await browser.context.newPage();
  await page.goto(`chrome-extension://${browser.extensionId}/manifest.json`);
  expect(await page.evaluate(enquire, keys)).toEqual({ type: "halted", cause: "login" });

  const openDetail = async () => {
    const detail = await browser.context.newPage();
    await detail.goto(detailPageUrl(other.id));
    return detail;
  };
  await (await openDetail()).close();
  expect(await page.evaluate(enquire, keys)).toMatchObject({ type: "switchedOff", cause: "noTab" });

  await openDetail();
  expect(await page.evaluate(enquire, keys)).toMatchObject({
    [keys[0]]: { value: { single } },
    [keys[1]]: { value: { name } },
    [keys[2]]: { failure: "notFound" },
    [keys[3]]: { value: [{ id, name }] },
  });
  const { replies } = await ask("readRatesReport", { withReplies: true });
  expect(replies.at(-1)).toMatchObject({ authorId: id, via: "tab", response: { status: 200 } });
});
