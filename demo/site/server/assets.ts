import { basename, extname } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import type { Reply } from "./reply";

export type Assets = Map<string, Reply>;

const CONTENT_TYPES: Record<string, string> = {
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".woff": "font/woff",
  ".ttf": "font/ttf",
};

let bundled: Promise<Assets> | undefined;

/** The page's files by path, bundled in memory once per process. */
export function loadAssets(): Promise<Assets> {
  return (bundled ??= bundle());
}

async function bundle(): Promise<Assets> {
  const { outputFiles } = await build({
    absWorkingDir: fileURLToPath(new URL("../client", import.meta.url)),
    entryPoints: {
      app: "./main.ts",
      replay: "./replay.ts",
      site: "./styles/index.css",
      logo: "./styles/logo.svg",
    },
    outdir: "assets",
    bundle: true,
    minify: true,
    write: false,
    loader: { ".woff": "file", ".ttf": "file", ".svg": "copy" },
    // Element requires Vue and the page imports it: both must get one copy, without the compiler.
    alias: { vue: "vue/dist/vue.runtime.common.prod.js" },
    define: { global: "window" },
    logLevel: "error",
  });
  return new Map(
    outputFiles.map(({ path, contents }) => {
      const headers = { "content-type": CONTENT_TYPES[extname(path)] ?? "text/plain" };
      return [`/assets/${basename(path)}`, { status: 200, headers, body: contents }];
    }),
  );
}
