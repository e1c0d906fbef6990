import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

import { BUILD_DIR } from "~scripts/extension-build";

import { OTHER_SCRIPTS, sendLists } from "./support/page-scripts";
import { startWorld } from "./support/world";

const HOME = "https://www.xingtu.cn/ad/creator/index";
const ONCE = { status: 200, told: [{ request: "the search", hasList: true }] };

test("a list request is told once, with its search, however it is sent", async () => {
  const { page } = await (await startWorld()).visit(HOME);
  const tap = readdirSync(BUILD_DIR).find((file) => file.startsWith("tap."));
  // A second copy of the extension runs the same script again.
  await page.evaluate(readFileSync(join(BUILD_DIR, tap), "utf8"));

  const ways = [
    "xhr",
    "fetch",
    "xhrBlob",
    "xhrBuffer",
    "fetchView",
    "fetchRequest",
    "frameXhr",
    "frameRequest",
  ];
  expect(await page.evaluate(sendLists, [...ways, "xhrForm"])).toEqual({
    ...Object.fromEntries(ways.map((way) => [way, ONCE])),
    xhrForm: { status: 400, told: [{ request: "the search", hasList: false }] },
  });

  // A stream cannot be read twice. Two unknown searches must not pass for one.
  const streamed = async () => (await page.evaluate(sendLists, ["fetchStream"])).fetchStream;
  const [first, second] = [await streamed(), await streamed()];
  expect(first).toMatchObject({ status: 200, told: [{ hasList: true }] });
  expect(first.told[0].request).not.toBe(second.told[0].request);
});

test("other scripts may wrap or replace XMLHttpRequest and fetch, before or after the tap", async () => {
  const page = await (await startWorld()).browser.context.newPage();
  const session = await page.context().newCDPSession(page);
  await session.send("Page.enable");
  const send = () => page.evaluate(sendLists, ["xhr", "fetch"]);

  for (const [name, script] of Object.entries(OTHER_SCRIPTS)) {
    const { identifier } = await session.send("Page.addScriptToEvaluateOnNewDocument", {
      source: `if (window === top) { window.wasFirst = !(Symbol.for("sces.tap") in window); (${script})() }`,
    });
    await page.goto(HOME);
    await session.send("Page.removeScriptToEvaluateOnNewDocument", { identifier });
    expect(await page.evaluate(() => window.wasFirst)).toBe(true);
    expect.soft(await send(), `${name}, before`).toEqual({ xhr: ONCE, fetch: ONCE });
    await page.evaluate(script);
    expect.soft(await send(), `${name}, before and after`).toEqual({ xhr: ONCE, fetch: ONCE });
  }
});

test("a Retry-After date is read by the site's clock", async () => {
  const world = await startWorld();
  const headers = {
    date: "Wed, 22 Apr 2020 12:00:00 GMT",
    "retry-after": "Wed, 22 Apr 2020 12:00:07 GMT",
  };
  world.site.intercept = () => ({ status: 429, headers });
  const { page } = await world.visit(HOME);
  await page.evaluate(() => {
    window.waits = [];
    addEventListener(
      "sces:exchange",
      ({ detail }) => detail.response && window.waits.push(detail.response.retryAfter),
    );
  });
  await page.evaluate(sendLists, ["xhr", "fetch"]);
  expect(await page.evaluate(() => window.waits)).toEqual(["7", "7"]);
});
