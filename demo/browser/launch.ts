import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { chromium, type BrowserContext } from "playwright-core";
import { loadOverProtocol, waitForExtension } from "./extension";
import { findBrowser } from "./find";
import { isBrandedChrome } from "./locations";

/** The address bar's pages and a spare renderer cost a third of a start. This list replaces Playwright's. */
const UNUSED_FEATURES = [
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
  "InitialWebUI",
  "SpareRendererForSitePerProcess",
  "HttpsUpgrades",
  "MediaRouter",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "PaintHolding",
  "PreconnectToSearch",
  "Translate",
];

export interface LaunchOptions {
  extensionDir?: string;
  sitePort: number;
  /** True by default. */
  headless?: boolean;
  /** 1280 by 800 by default; null follows the window. */
  viewport?: { width: number; height: number } | null;
  /** By default a throwaway profile, deleted on close. */
  profileDir?: string;
  args?: string[];
  /** Playwright's own flags to leave out. */
  ignoreDefaultArgs?: string[];
  /** More host names, each with the loopback port that answers for it. */
  hosts?: Record<string, number>;
}

export interface LaunchedBrowser {
  context: BrowserContext;
  /** Empty without `extensionDir`. */
  extensionId: string;
  close(): Promise<void>;
}

/** Opens a browser in which xingtu.cn is the stand-in, and nothing beyond loopback resolves. */
export async function launchBrowser(options: LaunchOptions): Promise<LaunchedBrowser> {
  const { sitePort, headless = true, viewport = { width: 1280, height: 800 }, args = [] } = options;
  const extensionDir = options.extensionDir && resolve(options.extensionDir);
  if (extensionDir && !existsSync(join(extensionDir, "manifest.json"))) {
    throw new Error(`${extensionDir} holds no manifest.json. Run "npm run build" first.`);
  }
  const executablePath = await findBrowser();
  const branded = isBrandedChrome(executablePath);

  // Given no folder, Playwright makes a temporary profile and removes it, even after a signal.
  const context = await chromium.launchPersistentContext(options.profileDir ?? "", {
    executablePath,
    headless,
    viewport,
    acceptDownloads: true,
    ignoreDefaultArgs: ["--disable-extensions", ...(options.ignoreDefaultArgs ?? [])],
    args: [
      ...networkArgs(sitePort, options.hosts),
      ...(headless ? [`--disable-features=${UNUSED_FEATURES.join()}`] : []),
      ...(extensionDir ? extensionArgs(extensionDir, branded) : []),
      ...args,
    ],
  });
  const close = (): Promise<void> => context.close();
  if (!extensionDir) return { context, extensionId: "", close };

  try {
    if (branded) await loadOverProtocol(context, extensionDir);
    return { context, extensionId: await waitForExtension(context, extensionDir), close };
  } catch (error) {
    await close();
    throw error;
  }
}

export function networkArgs(sitePort: number, hosts: Record<string, number> = {}): string[] {
  const rules = [
    `MAP xingtu.cn 127.0.0.1:${sitePort}`,
    `MAP *.xingtu.cn 127.0.0.1:${sitePort}`,
    ...Object.entries(hosts).map(([host, port]) => `MAP ${host} 127.0.0.1:${port}`),
    "MAP * ~NOTFOUND",
    "EXCLUDE 127.0.0.1",
    "EXCLUDE localhost",
  ];
  return [
    `--host-resolver-rules=${rules.join(", ")}`,
    // A proxy would resolve names itself, and so reach the live site.
    "--no-proxy-server",
    // Unlike Playwright's ignoreHTTPSErrors, this also covers the extension's worker.
    "--ignore-certificate-errors",
    // Hides the warning bar about that flag.
    "--test-type",
    "--disable-background-networking",
    "--disable-component-update",
  ];
}

function extensionArgs(folder: string, branded: boolean): string[] {
  return [
    `--load-extension=${folder}`,
    branded ? "--enable-unsafe-extension-debugging" : `--disable-extensions-except=${folder}`,
  ];
}
