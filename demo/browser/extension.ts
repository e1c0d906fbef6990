import { setTimeout as sleep } from "node:timers/promises";
import type { BrowserContext, Worker } from "playwright-core";
import { BROWSER_ADVICE } from "./find";

const READY_TIMEOUT_MS = 30_000;
const POLL_MS = 50;

/** Google Chrome's replacement for `--load-extension`. Older versions need none, and lack it. */
export async function loadOverProtocol(context: BrowserContext, path: string): Promise<void> {
  try {
    const session = await context.browser()?.newBrowserCDPSession();
    await session?.send("Extensions.loadUnpacked", { path });
  } catch (error) {
    console.warn(`Google Chrome did not accept the extension: ${String(error)}`);
  }
}

/** Waits for the worker to register the page tap, which a page opened sooner would lack. */
export async function waitForExtension(context: BrowserContext, folder: string): Promise<string> {
  const deadline = Date.now() + READY_TIMEOUT_MS;
  let started = false;
  while (Date.now() < deadline) {
    for (const worker of context.serviceWorkers()) {
      const { protocol, host } = new URL(worker.url());
      if (protocol !== "chrome-extension:") continue;
      started = true;
      if (await hasRegisteredScripts(worker)) return host;
    }
    await sleep(POLL_MS);
  }
  throw new Error(
    started
      ? `The extension in ${folder} started, but its worker registered no content script.`
      : `The browser did not load the extension in ${folder}.\n${BROWSER_ADVICE}`,
  );
}

function hasRegisteredScripts(worker: Worker): Promise<boolean> {
  const asked = worker
    .evaluate(async () => (await chrome.scripting.getRegisteredContentScripts()).length > 0)
    .catch(() => false);
  // A worker that is still starting, or has crashed, may never answer.
  return Promise.race([asked, sleep(2000, false, { ref: false })]);
}
