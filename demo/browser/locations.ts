import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

export function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The installed programs with these names, in the order of the names. */
export function onPath(...names: string[]): string[] {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const suffix = process.platform === "win32" ? ".exe" : "";
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name + suffix)))
    .filter(isExecutable);
}

function macApps(...names: string[]): string[] {
  const folders = ["/Applications", join(homedir(), "Applications")];
  return names.flatMap((name) =>
    folders.map((folder) => join(folder, `${name}.app`, "Contents", "MacOS", name)),
  );
}

function windowsApps(...paths: string[]): string[] {
  const { LOCALAPPDATA, PROGRAMFILES, "PROGRAMFILES(X86)": programFiles32 } = process.env;
  const folders = [LOCALAPPDATA, PROGRAMFILES, programFiles32].filter((f) => f !== undefined);
  return paths.flatMap((path) => folders.map((folder) => join(folder, path)));
}

/** A browser that honours `--load-extension`. */
export function locateBrowser(): string | undefined {
  return [
    ...onPath("chromium", "chromium-browser", "chrome-for-testing", "google-chrome-for-testing"),
    ...macApps("Chromium", "Google Chrome for Testing"),
    ...windowsApps("Chromium/Application/chrome.exe"),
    ...onPath("microsoft-edge", "microsoft-edge-stable", "msedge", "brave-browser"),
    ...macApps("Microsoft Edge", "Brave Browser"),
    ...windowsApps("Microsoft/Edge/Application/msedge.exe"),
    chromium.executablePath(),
  ].find(isExecutable);
}

export function locateBrandedChrome(): string | undefined {
  return [
    ...onPath("google-chrome", "google-chrome-stable"),
    ...macApps("Google Chrome"),
    ...windowsApps("Google/Chrome/Application/chrome.exe"),
  ].find(isExecutable);
}

export function isBrandedChrome(path: string): boolean {
  return /google[-\\/ ]chrome(?![- ]for[- ]testing)/i.test(path);
}
