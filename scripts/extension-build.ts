import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { minify_sync as minify } from "terser";

import { BUILD } from "../lib/messaging/build";
import { gatherMessages } from "./messages";
import { runTool } from "./run-tool";

export const BUILD_DIR = "build/chrome-mv3-prod";

function rewrite(file: string, change: (text: string) => string): void {
  const path = join(BUILD_DIR, file);
  writeFileSync(path, change(readFileSync(path, "utf8")));
}

/** Plasmo opens inlined stylesheets to the site, which would let it probe for the extension. */
function withoutWebResources(manifest: string): string {
  const hide = (key: string, value: unknown): unknown =>
    key === "web_accessible_resources" ? undefined : value;
  return JSON.stringify(JSON.parse(manifest), hide, 2);
}

/** Plasmo's wrapper declares globals. In the page's world they would clash with the site's own. */
function withoutGlobals(script: string): string {
  return `((globalThis)=>{${script}\n})({});`;
}

/** By which a page tells whether the worker that is running came from the same files. */
function stampScripts(): void {
  const scripts = readdirSync(BUILD_DIR, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".js"))
    .sort();
  const hash = createHash("sha256");
  for (const file of scripts) hash.update(readFileSync(join(BUILD_DIR, file)));
  const digest = hash.digest("hex").slice(0, 16);
  for (const file of scripts) rewrite(file, (script) => script.replaceAll(BUILD, digest));
}

/** Every page of the site loads the content scripts, and Plasmo's minifier leaves 2% in them. */
function compressed(script: string): string {
  const { code } = minify(script, { ecma: 2020, format: { ascii_only: true } });
  if (!code) throw new Error("Terser gave no code for a content script");
  return code;
}

export function buildExtension(): string {
  // Plasmo leaves the files of earlier builds where they are.
  for (const folder of [BUILD_DIR, ".plasmo"]) rmSync(folder, { recursive: true, force: true });
  runTool("plasmo/bin/index.mjs", ["build", "--hoist"], { NODE_ENV: "production" });
  rewrite("manifest.json", withoutWebResources);
  rewrite("_locales/zh_CN/messages.json", () => JSON.stringify(gatherMessages(), null, 2));
  for (const file of readdirSync(BUILD_DIR)) {
    if (file.startsWith("tap.")) rewrite(file, withoutGlobals);
    if (/^(market|detail)\./.test(file)) rewrite(file, compressed);
  }
  stampScripts();
  return BUILD_DIR;
}
