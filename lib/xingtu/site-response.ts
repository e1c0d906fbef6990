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

export async function readFetchResponse(response: Response): Promise<SiteResponse> {
  return {
    status: response.status,
    captcha: response.headers.has(CAPTCHA_HEADER),
    redirected: response.redirected || response.type === "opaqueredirect",
    retryAfter: response.headers.get("retry-after"),
    text: await response.text(),
  };
}
