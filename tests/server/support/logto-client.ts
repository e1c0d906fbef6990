import { createHash, randomBytes } from "node:crypto";
import LogtoClient, { createRequester } from "@logto/client";
import { RESOURCE } from "./issuer";

export const EXTENSION_ID = "abcdefghijklmnopabcdefghijklmnop";
export const EXTENSION_ORIGIN = `chrome-extension://${EXTENSION_ID}`;
export const SIGNED_OUT_URI = `https://${EXTENSION_ID}.chromiumapp.org/`;

/**
 * Does what launchWebAuthFlow does: keeps cookies, follows redirects and self-submitting forms,
 * and hands back the first address outside the provider without requesting it.
 */
export function createAuthWindow(endpoint) {
  const cookies = new Map();

  async function open(url, choose, form = undefined) {
    if (new URL(url).origin !== endpoint) return url;
    const response = await fetch(url, {
      redirect: "manual",
      method: form ? "POST" : "GET",
      body: form && new URLSearchParams(form),
      headers: { Cookie: [...cookies].map((pair) => pair.join("=")).join("; ") },
    });
    for (const header of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(header);
      if (value) cookies.set(name, value);
      else cookies.delete(name);
    }
    const html = await response.text();
    const location = response.headers.get("Location");
    if (location) return open(new URL(location, url).href, choose);
    if (!response.ok) throw new Error(`${response.status} ${html}`);

    const action = new URL(/<form[^>]* action="([^"]+)"/.exec(html)?.[1] ?? url, url).href;
    const field = html.includes(".submit()")
      ? /<input[^>]* name="(\w+)"[^>]* value="([^"]*)"/g
      : new RegExp(`<button name="(\\w+)" value="([^"]*)">${choose()}</button>`, "g");
    const fields = [...html.matchAll(field)].map(([, name, value]) => [name, value]);
    return open(action, choose, fields);
  }
  return open;
}

/** The real SDK, with the adapter that the extension's package would give it. */
export function createExtension(identity, scopes = ["batch:write", "batch:read"]) {
  const open = createAuthWindow(identity.endpoint);
  const storage = new Map();
  const seen = { accountPages: 0, lastRedirect: "" };
  let label;

  async function corsFetch(url, init) {
    const headers = { ...init?.headers, Origin: EXTENSION_ORIGIN };
    const response = await fetch(url, { ...init, headers });
    if (response.headers.get("Access-Control-Allow-Origin") !== EXTENSION_ORIGIN) {
      throw new TypeError(`A browser would block ${url}`);
    }
    return response;
  }

  const client = new LogtoClient(
    { endpoint: identity.endpoint, appId: identity.appId, resources: [RESOURCE], scopes },
    {
      requester: createRequester(corsFetch),
      async navigate(url, { for: purpose }) {
        seen.lastRedirect = await open(url, () => {
          seen.accountPages += 1;
          return label;
        });
        if (purpose === "sign-in") await client.handleSignInCallback(seen.lastRedirect);
      },
      storage: {
        getItem: async (key) => storage.get(key) ?? null,
        setItem: async (key, value) => void storage.set(key, value),
        removeItem: async (key) => void storage.delete(key),
      },
      generateState: () => randomBytes(16).toString("base64url"),
      generateCodeVerifier: () => randomBytes(48).toString("base64url"),
      generateCodeChallenge: (text) => createHash("sha256").update(text).digest("base64url"),
    },
  );

  return {
    client,
    storage,
    seen,
    signIn(account, prompt = undefined) {
      label = account.label;
      return client.signIn({ redirectUri: `${SIGNED_OUT_URI}callback`, prompt });
    },
    async refresh(organizationId = undefined) {
      await client.clearAccessToken();
      return client.getAccessToken(RESOURCE, organizationId);
    },
  };
}
