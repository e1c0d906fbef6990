import LogtoClient, {
  createRequester,
  Prompt,
  UserScope,
  type LogtoConfig,
  type Storage,
} from "@logto/chrome-extension";

import { logtoBase, scopeList, type Settings } from "~lib/account/settings";
import { database } from "~lib/storage/database";

import { checkAvailable, explainRefusedIdToken } from "./logto-errors";

const LOGTO_TIMEOUT_MS = 15_000;

/** The SDK's default, `chrome.storage.local`, is open to content scripts. */
const privateStorage: Storage<string> = {
  getItem: async (key) => (await (await database()).get("tokens", key)) ?? null,
  setItem: async (key, value) => void (await (await database()).put("tokens", value, key)),
  removeItem: async (key) => (await database()).delete("tokens", key),
};

/** The SDK sets no timeout, and one hung request would block every later call. */
const requester = createRequester((input, init) =>
  fetch(input, { ...init, signal: AbortSignal.timeout(LOGTO_TIMEOUT_MS) }).then(checkAvailable),
);

export function logtoConfig(settings: Settings): LogtoConfig {
  return {
    endpoint: logtoBase(settings),
    appId: settings.appId,
    resources: [settings.resource],
    scopes: [
      ...scopeList(settings),
      ...(settings.useOrganizations ? [UserScope.Organizations] : []),
    ],
    // Consent brings the refresh token. Login lets another account in after an offline sign-out.
    prompt: [Prompt.Login, Prompt.Consent],
  };
}

/** Private in the SDK's types. */
interface TokenLoader {
  loadAccessTokenMap(): Promise<void>;
}

export async function createClient(config: LogtoConfig): Promise<LogtoClient> {
  const client = new LogtoClient(config);
  Object.assign(client.adapter, { storage: privateStorage, requester });
  const verifier = client.jwtVerifier;
  client.setJwtVerifier({
    verifyIdToken: (idToken) =>
      verifier.verifyIdToken(idToken).catch((error: unknown) => {
        throw explainRefusedIdToken(error, idToken);
      }),
  });
  // The constructor looked for access tokens in the default storage, which it cannot be told to skip.
  await (client as unknown as TokenLoader).loadAccessTokenMap().catch(() => undefined);
  return client;
}

export async function wipeTokens(): Promise<void> {
  await (await database()).clear("tokens");
}
