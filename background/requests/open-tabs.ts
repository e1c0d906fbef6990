import * as v from "valibot";

import { TAB_REQUEST_PORT } from "~lib/messaging/request-from-tab";
import { SiteResponseSchema } from "~lib/messaging/site-port";
import { onAbort } from "~lib/util/abort";
import type { SiteRequest } from "~lib/xingtu/site-request";
import { NO_RESPONSE, type SiteResponse } from "~lib/xingtu/site-response";

const SITE_PAGES = ["https://www.xingtu.cn/*", "https://xingtu.cn/*"];

/** Gives `undefined` if the tab closes, or has no script of ours, as after an update. */
function requestByTab(
  tabId: number,
  request: SiteRequest,
  signal: AbortSignal,
): Promise<SiteResponse | undefined> {
  const port = chrome.tabs.connect(tabId, { name: TAB_REQUEST_PORT, frameId: 0 });
  return new Promise<SiteResponse | undefined>((resolve) => {
    port.onMessage.addListener((reply: unknown) =>
      resolve(v.is(SiteResponseSchema, reply) ? reply : undefined),
    );
    port.onDisconnect.addListener(() => resolve(void chrome.runtime.lastError));
    onAbort(signal, () => resolve(NO_RESPONSE));
    port.postMessage(request);
  }).finally(() => port.disconnect());
}

/** Has any open tab of the site make the request. Gives `undefined` if none can. */
export async function requestByOpenTab(
  request: SiteRequest,
  signal: AbortSignal,
): Promise<SiteResponse | undefined> {
  const tabs = await chrome.tabs.query({ url: SITE_PAGES }).catch(() => []);
  for (const { id, incognito, discarded, frozen } of tabs) {
    if (signal.aborted) return NO_RESPONSE;
    // An incognito tab may be another login.
    if (id === undefined || incognito || discarded || frozen) continue;
    const response = await requestByTab(id, request, signal).catch(() => undefined);
    if (response) return response;
  }
  return undefined;
}
