import { once } from "node:events";
import { connect, createServer } from "node:net";

import { launchBrowser } from "~demo/browser";
import { startSite } from "~demo/site";
import { BUILD_DIR } from "~scripts/extension-build";

/** A browser's host rules are fixed at its start, so Feishu's name leads to this relay. */
async function startRelay() {
  const sockets = new Set();
  const relay = { target: undefined };
  const server = createServer((socket) => {
    if (!relay.target) return socket.destroy();
    const onward = connect(relay.target, "127.0.0.1");
    for (const [from, to] of [
      [socket, onward],
      [onward, socket],
    ]) {
      sockets.add(from.setNoDelay(true));
      from
        .on("error", () => to.destroy())
        .on("close", () => to.end())
        .pipe(to);
    }
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const reset = () => {
    relay.target = undefined;
    sockets.forEach((socket) => socket.destroy());
    sockets.clear();
  };
  return Object.assign(relay, { port: server.address().port, reset, close: () => server.close() });
}

export async function stopWorker(page) {
  const session = await page.context().newCDPSession(page);
  await session.send("ServiceWorker.enable");
  await session.send("ServiceWorker.stopAllWorkers");
  await session.detach();
}

async function wipeStorage() {
  localStorage.clear();
  await Promise.all([chrome.storage.session.clear(), chrome.storage.local.clear()]);
  await new Promise((resolve, reject) =>
    Object.assign(indexedDB.deleteDatabase("sces"), { onsuccess: resolve, onerror: reject }),
  );
}

/** A stand-in, and a browser with the production build. */
export async function startRig(launch = {}) {
  const [site, relay] = await Promise.all([startSite(), startRelay()]);
  const browser = await launchBrowser({
    extensionDir: BUILD_DIR,
    sitePort: site.port,
    hosts: { "base-api.feishu.cn": relay.port, "base-api.larksuite.com": relay.port },
    ...launch,
  });
  const { context, extensionId } = browser;
  const errors = [];
  context.on("weberror", (error) => errors.push(error.error().stack));

  // A page of the extension's origin that runs none of its code.
  const inside = await context.newPage();
  await inside.goto(`chrome-extension://${extensionId}/manifest.json`);

  return {
    site,
    relay,
    browser,
    errors,
    inside,
    /** Leaves the extension as it was when installed. */
    async wipe() {
      await Promise.all(context.pages().map((page) => page === inside || page.close()));
      await stopWorker(inside);
      relay.reset();
      await Promise.all([
        inside.evaluate(wipeStorage),
        context.clearCookies(),
        context.clearPermissions(),
        context.setOffline(false),
      ]);
    },
    async close() {
      await browser.close();
      relay.reset();
      await Promise.all([site.close(), relay.close()]);
    },
  };
}
