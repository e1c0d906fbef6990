import { logtoBase } from "~lib/account/settings";

import { readSettings } from "../settings";

const CHECK_TIMEOUT_MS = 5000;

/** Any status will do: a reply that can be read proves the route, and CORS or a permission. */
async function answers(url: string): Promise<boolean> {
  try {
    await fetch(url, {
      credentials: "omit",
      redirect: "manual",
      signal: AbortSignal.timeout(CHECK_TIMEOUT_MS),
    });
    return true;
  } catch {
    return false;
  }
}

/** The origins of the configured servers that cannot be reached. No token is sent. */
export async function checkConnections(): Promise<string[]> {
  const settings = await readSettings();
  const discovery =
    settings.logtoEndpoint && `${logtoBase(settings)}/oidc/.well-known/openid-configuration`;
  const urls = [discovery, settings.batchUrl].filter(Boolean);
  const results = await Promise.all(urls.map(answers));
  return [...new Set(urls.filter((_, index) => !results[index]).map((url) => new URL(url).origin))];
}
