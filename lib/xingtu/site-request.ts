import { NO_RESPONSE, readFetchResponse, type SiteResponse } from "./site-response";

/** Built by the worker from a resource and a checked subject, and never taken from a page. */
export interface SiteRequest {
  /** With its query. */
  path: string;
  /** JSON, for a POST. */
  body?: string | undefined;
}

const HEADERS = { "agw-js-conv": "str", "x-login-source": "1" };

/** The same request from the worker or from a tab. Never rejects. */
export async function requestSite(
  origin: string,
  { path, body }: SiteRequest,
  signal: AbortSignal,
): Promise<SiteResponse> {
  try {
    const response = await fetch(`${origin}${path}`, {
      credentials: "include",
      redirect: "manual",
      cache: "no-store",
      headers: body ? { ...HEADERS, "content-type": "application/json" } : HEADERS,
      ...(body && { method: "POST", body }),
      signal,
    });
    return await readFetchResponse(response);
  } catch {
    return NO_RESPONSE;
  }
}
