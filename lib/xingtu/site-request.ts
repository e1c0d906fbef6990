import { profilePath } from "./profile-api";
import { ratesPath, type RatesRequest } from "./rates-api";
import { NO_RESPONSE, readFetchResponse, type SiteResponse } from "./site-response";

/** Every request that the extension ever makes of the site. */
export type SiteRequest = RatesRequest | { endpoint: "profile"; authorId: string };

/** The same request from the worker or from a tab. Never rejects. */
export async function requestSite(
  origin: string,
  request: SiteRequest,
  signal: AbortSignal,
): Promise<SiteResponse> {
  const path = request.endpoint === "profile" ? profilePath(request.authorId) : ratesPath(request);
  try {
    const response = await fetch(`${origin}${path}`, {
      credentials: "include",
      redirect: "manual",
      cache: "no-store",
      headers: { "agw-js-conv": "str", "x-login-source": "1" },
      signal,
    });
    return await readFetchResponse(response);
  } catch {
    return NO_RESPONSE;
  }
}
