import { expect, test } from "vitest";

import { shownAs } from "./support/expected";
import { inContentScript, startWorld } from "./support/world";

const pathOf = ({ id, route = "author-homepage/douyin-video" }) => `/ad/creator/${route}/${id}`;

async function visit(world, creator?) {
  const page = await world.browser.context.newPage();
  const logged = [];
  page.on("console", (message) => {
    if (message.text().startsWith("[star-chart-search-enhancer] result"))
      logged.push(message.args()[1].jsonValue());
  });
  await page.goto(`https://www.xingtu.cn${creator ? pathOf(creator) : "/ad/creator/index"}`);
  return { page, results: () => Promise.all(logged) };
}

function success(creator, extractorLevel, navigations = 1) {
  return {
    success: true,
    stage: "captured",
    routeKey: `${creator.id}::${pathOf(creator)}::${navigations}`,
    pageStarId: creator.id,
    pageUrl: `https://www.xingtu.cn${pathOf(creator)}`,
    capturedAt: expect.stringMatching(/^\d{4}-.*Z$/),
    rates: {
      singleVideoAfterSearchRate: shownAs(creator.single),
      personalVideoAfterSearchRate: shownAs(creator.personal),
    },
    matchedRequestUrl: expect.stringContaining(creator.id),
    extractorLevel,
    rawPathHints: [expect.any(String), expect.any(String)],
  };
}

test.for([
  ["on-load", "exact-key", "xhr"],
  ["label-value", "label-value", "fetch", "author/douyin"],
  ["text", "text-fallback", "xhr-json"],
])("one result for a visit with %s", async ([detail, level, transport, route]) => {
  const world = await startWorld({ switches: { detail, transport } });
  const creator = { ...world.creators[0], route };
  const { page, results } = await visit(world, creator);
  await expect.poll(results).toHaveLength(1);
  const [{ matchedRequestUrl }] = await results();
  await page.evaluate((url) => fetch(url).then((response) => response.text()), matchedRequestUrl);
  await page.waitForTimeout(300);
  expect(await results()).toEqual([success(creator, level)]);
  expect(await page.locator("[data-sces-own]").count()).toBe(0);
});

test("a timeout, then a late success", async () => {
  const world = await startWorld({ switches: { detail: "on-tab" } });
  const { page, results } = await visit(world);
  // Only a wait of exactly ten seconds is cut short.
  await inContentScript(
    page,
    `{ const wait = setTimeout; setTimeout = (run, ms) => wait(run, ms === 10_000 ? 100 : ms); }; 0`,
  );
  await page.evaluate((path) => window.standIn.navigate(path), pathOf(world.creators[0]));
  await expect
    .poll(results, { timeout: 8000 })
    .toMatchObject([{ success: false, stage: "timeout", reason: expect.any(String) }]);
  await page.getByRole("tab", { name: "商业能力" }).click();
  await expect
    .poll(async () => (await results()).slice(1))
    .toEqual([success(world.creators[0], "exact-key", 2)]);
});

test("a reply from the previous route is dropped", async () => {
  const world = await startWorld();
  const [first, second] = world.creators;
  const held = [];
  world.site.intercept = ({ kind }) =>
    kind === "rates" ? { until: new Promise((release) => held.push(release)) } : undefined;
  const { page, results } = await visit(world, first);
  await expect.poll(world.rates).toHaveLength(1);
  await page.evaluate((path) => window.standIn.navigate(path), pathOf(second));
  await expect.poll(() => held).toHaveLength(2);
  const stale = page.waitForEvent(
    "requestfinished",
    (request) => request.url().includes(first.id) && request.url().includes("aggregator"),
  );
  held[0]();
  await stale;
  held[1]();
  await expect.poll(results).toEqual([success(second, "exact-key", 2)]);
});

test("its rates go into the cache, and 诊断 says whether they agreed with the list's", async () => {
  const world = await startWorld();
  const [first, second] = world.creators;
  await expect.poll((await visit(world, first)).results).toHaveLength(1);
  const market = await world.open();
  expect(world.rates().filter(({ authorId }) => authorId === first.id)).toHaveLength(1);
  await expect.poll((await visit(world, second)).results).toHaveLength(1);
  await market.button("诊断").click();
  await market.dialog.getByText("一致 1 次，不一致 0 次").waitFor();
});

test.for(["xhr", "fetch"])(
  "the page's own %s is unchanged when the extractor throws",
  async (transport) => {
    const world = await startWorld({ switches: { transport, detail: "on-tab" } });
    const [creator] = world.creators;
    const { page } = await visit(world, creator);
    await inContentScript(
      page,
      `globalThis.thrown = 0; String.prototype.normalize = () => { thrown++; throw new Error("broken"); }; 0`,
    );
    await page.getByRole("tab", { name: "商业能力" }).click();
    await page.waitForFunction(() => window.standIn.detailBody);
    await expect.poll(() => inContentScript(page, "thrown")).toBeGreaterThan(0);
    expect(JSON.parse(await page.evaluate(() => window.standIn.detailBody))).toMatchObject({
      avg_search_after_view_rate: creator.single,
      personal_avg_search_after_view_rate: creator.personal,
    });
  },
);
