import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { strFromU8, unzipSync } from "fflate";
import { expect, onTestFinished, test } from "vitest";

import { Popup } from "~demo/drive/popup";
import { makeCreators } from "~demo/site";
import { BUILD_DIR } from "~scripts/extension-build";
import { makePackages } from "~scripts/packages";

import { exportCsv } from "./support/checks";
import { atLeast, bestFirst, idsOf } from "./support/expected";
import { startWorld } from "./support/world";

const XINGTU = ["https://www.xingtu.cn/*", "https://xingtu.cn/*"];
const FIXED_ID = "kolpfolgejlpknhaonfhonhdjlecopjc";
const { plain, fixedId } = makePackages(BUILD_DIR);
const files = unzipSync(plain.zip);
const manifest = JSON.parse(strFromU8(files["manifest.json"]));

function makeFolder() {
  const folder = mkdtempSync(join(tmpdir(), "sces-package-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

function unpack(contents, folder = makeFolder()) {
  for (const [path, bytes] of Object.entries(contents).reverse()) {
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
  for (const { matches } of manifest.content_scripts) expect(matches).toEqual(XINGTU);
  for (const name of ["key", "web_accessible_resources", "externally_connectable"])
    expect(manifest).not.toHaveProperty(name);
  const messages = JSON.parse(
    strFromU8(files[`_locales/${manifest.default_locale}/messages.json`]),
  );
  expect(manifest.name).toBe("__MSG_extensionName__");
  expect(messages.extensionName.message).toBe("星图看后搜率助手");
  expect(messages.extensionDescription.message.length).toBeLessThanOrEqual(132);
});

test("Chrome has no warning for it that it had not for 1.0.0, so an update is not disabled", async () => {
  const { page } = await (await startWorld()).popup();
  const warningsFor = (changes) =>
    page.evaluate(
      (text) => chrome.management.getPermissionWarningsByManifest(text),
      JSON.stringify({ manifest_version: 3, name: "a", version: "1", ...changes }),
    );
  const released = { permissions: ["identity", "scripting", "storage"], host_permissions: XINGTU };
  const before = await warningsFor(released);
  expect(await warningsFor({ ...manifest, default_locale: undefined })).toEqual(before);
  expect(await warningsFor({ ...released, permissions: ["downloads"] })).not.toEqual(before);
});

test("the content scripts weigh under 160 kB gzipped", () => {
  // The worker registers the tap, so the manifest does not list it.
  const tap = Object.keys(files).find((path) => path.startsWith("tap."));
  const scripts = [tap, ...manifest.content_scripts.flatMap(({ js }) => js)];
  expect(scripts.reduce((sum, path) => sum + gzipSync(files[path]).length, 0)).toBeLessThan(
    160_000,
  );
});

test("nothing of the demo is shipped", () => {
  const code = Object.entries(files).filter(([path]) => !path.endsWith(".png"));
  for (const [, bytes] of code)
    expect(strFromU8(bytes)).not.toMatch(/standIn|demo-user|示例|sourceMappingURL/);
});

test("file times, file order, a key and source maps do not change the plain zip; a team's key goes into the other", () => {
  const folder = unpack({
    ...files,
    "manifest.json": JSON.stringify({ ...manifest, key: "b3du" }),
    "popup.js.map": "{}",
  });
  const again = makePackages(folder);
  expect(Buffer.from(again.plain.zip).equals(plain.zip)).toBe(true);
  expect(JSON.parse(strFromU8(unzipSync(again.fixedId.zip)["manifest.json"])).key).toBe("b3du");
});

test("the fixed-id zip greets the user, does the main job, and keeps its data in another folder", async () => {
  const profileDir = makeFolder();
  const launch = () => ({ extensionDir: unpack(unzipSync(fixedId.zip)), profileDir });
  const world = await startWorld({ launch: launch(), creators: makeCreators(25) });
  expect([world.browser.extensionId, fixedId.id]).toEqual([FIXED_ID, FIXED_ID]);
  await expect
    .poll(() =>
      world.browser.context.pages().some((page) => page.url().endsWith("/tabs/welcome.html")),
    )
    .toBe(true);
  const market = await world.open();
  await market.apply("0.1");
  await market.choose("排序", "单视频看后搜率 从高到低");
  expect((await exportCsv(market)).ids).toEqual(idsOf(bestFirst(atLeast(world.creators, 0.1))));
  await world.browser.close();

  const popup = await Popup.open((await startWorld({ launch: launch(), pace: null })).browser);
  expect(await popup.page.getByLabel("抓取速度").inputValue()).toBe("fast");
  await popup.page.getByText("用名字带 fixed-id 的压缩包").waitFor();
});

test("a copy with no fixed id keeps its data when the plain zip goes over its folder", async () => {
  const old = JSON.stringify({ ...manifest, version: "1.0.0" });
  const launch = {
    extensionDir: unpack({ ...files, "manifest.json": old }),
    profileDir: makeFolder(),
  };
  await (await startWorld({ launch })).browser.close();

  unpack(files, launch.extensionDir);
  const popup = await Popup.open((await startWorld({ launch, pace: null })).browser);
  expect(await popup.page.getByLabel("抓取速度").inputValue()).toBe("fast");
  await popup.page.getByText(`版本 ${manifest.version} · 更新时，用名字不带 fixed-id`).waitFor();
});
