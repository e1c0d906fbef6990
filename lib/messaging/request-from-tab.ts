import { REQUEST_TIMEOUT_MS } from "~lib/rates/pace";
import { requestSite, type SiteRequest } from "~lib/xingtu/site-request";
import type { SiteResponse } from "~lib/xingtu/site-response";

/** The worker's line to any Xingtu tab, for one request. Closing it cancels the request. */
export const TAB_REQUEST_PORT = "tab-request";

/** For a site that refuses the worker but accepts the page. The worker still sets the pace. */
export function requestFromTab(
  request: SiteRequest,
  cancelled: AbortSignal,
): Promise<SiteResponse> {
  const signal = AbortSignal.any([cancelled, AbortSignal.timeout(REQUEST_TIMEOUT_MS)]);
  return requestSite(location.origin, request, signal);
}

/** Lets this tab make requests for the extension's own pages, which have no origin of the site's. */
export function acceptWorkerRequests(): void {
  chrome.runtime.onConnect.addListener((port) => {
    if (port.name !== TAB_REQUEST_PORT) return;
    const closed = new AbortController();
    port.onDisconnect.addListener(() => closed.abort(chrome.runtime?.lastError));
    port.onMessage.addListener((request: SiteRequest) => {
      requestFromTab(request, closed.signal)
        .then((response) => port.postMessage(response))
        // The worker has stopped waiting.
        .catch(() => undefined);
    });
  });
}
