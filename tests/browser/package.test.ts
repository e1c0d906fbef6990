import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { strFromU8, unzipSync } from "fflate";
import { expect, onTestFinished, test } from "vitest";

import { BUILD_DIR } from "~scripts/extension-build";
import { zipFolder } from "~scripts/zip";

import { exportCsv } from "./support/checks";
import { atLeast, bestFirst, idsOf } from "./support/expected";
import { startWorld } from "./support/world";

const XINGTU = ["https://www.xingtu.cn/*", "https://xingtu.cn/*"];
const zip = zipFolder(BUILD_DIR);
const files = unzipSync(zip);
const manifest = JSON.parse(strFromU8(files["manifest.json"]));

function unpack(changes = {}) {
  const folder = mkdtempSync(join(tmpdir(), "sces-package-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [path, bytes] of Object.entries({ ...files, ...changes }).reverse()) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  return folder;
}

test("the manifest asks for what is in use and no more", () => {
  expect(manifest.permissions.toSorted()).toEqual([
    "identity",
    "scripting",
    "storage",
    "unlimitedStorage",
  ]);
  expect(manifest.host_permissions).toEqual(XINGTU);
  expect(manifest.content_scripts.map(({ matches }) => matches)).toEqual([XINGTU, XINGTU]);
  for (const name of ["key", "web_accessible_resources", "externally_connectable"])
    expect(manifest).not.toHaveProperty(name);
  const messages = JSON.parse(
    strFromU8(files[`_locales/${manifest.default_locale}/messages.json`]),
  );
  expect(manifest.name).toBe("__MSG_extensionName__");
  expect(messages.extensionName.message).toBe("星图看后搜率助手");
  expect(messages.extensionDescription.message.length).toBeLessThanOrEqual(132);
});

test("the content scripts weigh at most 200 kB gzipped", () => {
  const scripts = Object.keys(files).filter((path) => /^(tap|detail|market)\..*js$/.test(path));
  expect(scripts).toHaveLength(3);
  expect(scripts.reduce((sum, path) => sum + gzipSync(files[path]).length, 0)).toBeLessThanOrEqual(
    200_000,
  );
});

test("nothing of the demo is shipped", () => {
  const code = Object.entries(files).filter(([path]) => !path.endsWith(".png"));
  for (const [, bytes] of code)
    expect(strFromU8(bytes)).not.toMatch(/standIn|demo-user|示例|sourceMappingURL/);
});

test("file times, file order, a key and source maps do not change the zip", () => {
  const folder = unpack({
    "manifest.json": JSON.stringify({ ...manifest, key: "abc" }),
    "popup.js.map": "{}",
  });
  expect(Buffer.from(zipFolder(folder)).equals(zip)).toBe(true);
});

test("the unzipped package greets the user and does the main job", async () => {
  const world = await startWorld({ launch: { extensionDir: unpack() } });
  await expect
    .poll(() =>
      world.browser.context.pages().some((page) => page.url().endsWith("/tabs/welcome.html")),
    )
    .toBe(true);
  const market = await world.open();
  await market.apply("0.1");
  await market.choose("排序", "单视频看后搜率 从高到低");
  expect((await exportCsv(market)).ids).toEqual(idsOf(bestFirst(atLeast(world.creators, 0.1))));
});
