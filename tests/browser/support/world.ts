import { expect, onTestFinished } from "vitest";

import { Market } from "~demo/drive/market";
import { Popup } from "~demo/drive/popup";
import { makeCreators } from "~demo/site";

import { startRig } from "./rig";

export { stopWorker } from "./rig";

const PACES = { 稳妥: "careful", 标准: "standard", 快速: "fast" };

/** Left by the last test of this process. It ends with the process. */
let spare;

/** After a few 5xx Chrome blocks the extension's requests, and no wiping undoes that. */
function watchForServerErrors(site) {
  const seen = { any: false };
  let intercept;
  const watched = (request) => {
    const fault = intercept?.(request);
    seen.any ||= fault?.status >= 500;
    return fault;
  };
  Object.defineProperty(site, "intercept", {
    get: () => watched,
    set: (next) => void (intercept = next),
  });
  return seen;
}

/**
 * A stand-in and the production build with nothing stored. Any page error fails the test.
 * Tests share a browser, unless they give `launch` options, even empty ones.
 */
export async function startWorld({ pace = "快速", launch = undefined, ...options } = {}) {
  const rig = (!launch && spare) || (await startRig(launch));
  if (rig === spare) spare = undefined;
  const { site, browser } = rig;
  const creators = options.creators ?? makeCreators(60);
  const serverErrors = watchForServerErrors(site);
  site.reset({ ...options, creators });
  onTestFinished(async ({ task }) => {
    const isReusable = !launch && !spare && !serverErrors.any && task.result.state !== "fail";
    if (isReusable) await rig.wipe().then(() => (spare = rig));
    else await rig.close();
    expect(rig.errors.splice(0)).toEqual([]);
  });

  /** Sends the worker a message, as one of the extension's own pages would. */
  async function ask(name, request = {}) {
    const reply = await rig.inside.evaluate((sent) => chrome.runtime.sendMessage(sent), {
      name,
      request,
    });
    if ("error" in reply) throw new Error(reply.error);
    return reply.value;
  }
  if (pace)
    await ask("saveSettings", { ...(await ask("readOverview")).settings, pace: PACES[pace] });

  return {
    site,
    browser,
    creators,
    ask,
    mapFeishu: (port) => void (rig.relay.target = port),
    popup: () => Popup.open(browser),
    /** Does not wait for the rows. */
    visit: (url?) => Market.open(browser.context, url),
    async open(url?) {
      const market = await Market.open(browser.context, url);
      await market.loaded();
      return market;
    },
    rates: () => site.requests.filter(({ kind }) => kind === "rates"),
    pagesAsked: () =>
      site.requests.filter(({ kind, decoy }) => kind === "list" && !decoy).map(({ page }) => page),
  };
}

/** Runs an expression in the content scripts' own world, with their powers and no more. */
export async function inContentScript(page, expression) {
  const session = await page.context().newCDPSession(page);
  const contexts = [];
  session.on("Runtime.executionContextCreated", ({ context }) => contexts.push(context));
  await session.send("Runtime.enable");
  const { id } = contexts.find(({ origin }) => origin.startsWith("chrome-extension://"));
  const reply = await session.send("Runtime.evaluate", {
    expression,
    contextId: id,
    awaitPromise: true,
    returnByValue: true,
  });
  await session.detach();
  if (reply.exceptionDetails) throw new Error(reply.exceptionDetails.exception.description);
  return reply.result.value;
}
