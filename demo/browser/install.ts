import { spawn, spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { onPath } from "./locations";

const CJK_FONTS = "fonts-noto-cjk";

function run(...[command, ...args]: [string, ...string[]]): Promise<boolean> {
  return new Promise((resolve) => {
    spawn(command, args, { stdio: ["ignore", "inherit", "inherit"] })
      .once("error", () => resolve(false))
      .once("close", (code) => resolve(code === 0));
  });
}

/** Installs only as root or through passwordless sudo: it never asks for a password. */
async function aptInstall(...packages: string[]): Promise<boolean> {
  if (onPath("apt-get").length === 0) return false;
  const isRoot = process.getuid?.() === 0;
  if (!isRoot && spawnSync("sudo", ["-n", "true"]).status !== 0) return false;
  const apt = (...args: string[]): Promise<boolean> => {
    const command = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", ...args] as const;
    return isRoot ? run(...command) : run("sudo", "-n", ...command);
  };
  console.log(`Installing ${packages.join(" and ")} with apt-get...`);
  // One unreachable source fails the update, yet the others may still have the packages.
  await apt("update");
  return apt("install", "-y", "--no-install-recommends", ...packages);
}

export function installSystemChromium(): Promise<boolean> {
  return aptInstall("chromium", CJK_FONTS);
}

export function installPlaywrightChromium(): Promise<boolean> {
  const manifest = createRequire(import.meta.url).resolve("playwright-core/package.json");
  console.log("Downloading Playwright's Chromium...");
  // The headless shell cannot run extensions.
  const args = ["install", "--no-shell", "chromium"];
  return run(process.execPath, join(dirname(manifest), "cli.js"), ...args);
}

/** macOS and Windows always have a Chinese font; a bare Linux draws boxes instead. */
export async function ensureChineseFont(): Promise<void> {
  if (process.platform !== "linux") return;
  const { stdout, error } = spawnSync("fc-list", [":lang=zh", "family"], { encoding: "utf8" });
  if (!error && stdout.trim()) return;
  if (await aptInstall("fontconfig", CJK_FONTS)) return;
  console.warn(`No Chinese font was found, so text may show as boxes. Install ${CJK_FONTS}.`);
}
