// Runs a TypeScript script, first installing the dependencies if they are missing or stale.
// Plain JavaScript, because on a fresh clone nothing can compile TypeScript yet.
import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { setInterval, clearInterval } from "node:timers";
import { pathToFileURL } from "node:url";

const [major, minor] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Node.js 20.19 or newer is needed; this is ${process.versions.node}.`);
  process.exit(1);
}

// npm passes SIGTERM to the shell that runs this script, and some shells die without passing it on.
if (process.env.npm_lifecycle_script?.includes("with-setup.mjs")) {
  const parent = process.ppid;
  const watch = setInterval(() => {
    if (process.ppid === parent) return;
    clearInterval(watch);
    process.kill(process.pid, "SIGTERM");
  }, 100).unref();
}

const installedLock = "node_modules/.package-lock.json";
if (
  !existsSync(installedLock) ||
  !existsSync("node_modules/tsx") ||
  statSync(installedLock).mtimeMs < statSync("package-lock.json").mtimeMs
) {
  console.log("Installing dependencies…");
  const { status } = spawnSync("npm ci --include=dev", { stdio: "inherit", shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

// Both loaders: the tools are ES modules, and the extension's own files that they import are not.
await import("tsx");
const [script] = process.argv.splice(2, 1);
await import(pathToFileURL(resolve(script)).href);
