export const CAPTCHA_HEADER = "x-vc-bdturing-parameters";

/** What matters of a response, however it was requested. Status 0 means that none came. */
export interface SiteResponse {
  status: number;
  text: string;
  captcha: boolean;
  redirected: boolean;
  retryAfter: string | null;
}

export const NO_RESPONSE: SiteResponse = {
  status: 0,
  text: "",
  captcha: false,
  redirected: false,
  retryAfter: null,
};

/** A `Retry-After` date is by the site's clock, which the user's need not agree with. */
export function retryAfterBySiteClock(header: string | null, date: string | null): string | null {
  if (!header?.endsWith("GMT") || !date) return header;
  const seconds = (Date.parse(header) - Date.parse(date)) / 1000;
  return Number.isNaN(seconds) ? header : String(Math.max(0, seconds));
}

export async function readFetchResponse(response: Response): Promise<SiteResponse> {
  return {
    status: response.status,
    captcha: response.headers.has(CAPTCHA_HEADER),
    redirected: response.redirected || response.type === "opaqueredirect",
    retryAfter: retryAfterBySiteClock(
      response.headers.get("retry-after"),
      response.headers.get("date"),
    ),
    text: await response.text(),
  };
}
