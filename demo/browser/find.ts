import { ensureChineseFont, installPlaywrightChromium, installSystemChromium } from "./install";
import { isExecutable, locateBrandedChrome, locateBrowser, onPath } from "./locations";

export const BROWSER_ADVICE = `Install Chromium, Chrome for Testing or Microsoft Edge:
  Debian       sudo apt-get install chromium fonts-noto-cjk
  any system   npx playwright-core install chromium
or set CHROME_PATH to the executable of one. Google Chrome 137 and later ignores --load-extension.`;

let found: Promise<string> | undefined;
let fontReady: Promise<void> | undefined;

/** The path of a browser that can load the extension, installed first if need be. */
export async function findBrowser(): Promise<string> {
  const path = configuredBrowser() ?? (await (found ??= locateOrInstall()));
  await (fontReady ??= ensureChineseFont());
  return path;
}

function configuredBrowser(): string | undefined {
  const setting = process.env.CHROME_PATH;
  if (!setting) return undefined;
  const path = isExecutable(setting) ? setting : onPath(setting)[0];
  if (!path) throw new Error(`CHROME_PATH is ${setting}, which is not an executable file.`);
  return path;
}

async function locateOrInstall(): Promise<string> {
  let path = locateBrowser();
  for (const install of [installSystemChromium, installPlaywrightChromium]) {
    if (!path && (await install())) path = locateBrowser();
  }
  if (path) return path;

  const chrome = locateBrandedChrome();
  if (!chrome) throw new Error(`No browser was found or could be installed.\n${BROWSER_ADVICE}`);
  console.warn(`Only Google Chrome was found, which may refuse the extension.\n${BROWSER_ADVICE}`);
  return chrome;
}
