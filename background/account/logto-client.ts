import LogtoClient, {
  createRequester,
  LogtoClientError,
  LogtoError,
  LogtoRequestError,
  Prompt,
  UserScope,
  type LogtoConfig,
  type Storage,
} from "@logto/chrome-extension";

import { logtoBase, scopeList, type Settings } from "~lib/account/settings";
import type { Problem } from "~lib/account/types";
import { isRecord } from "~lib/util/json";

import { database } from "~lib/storage/database";

const LOGTO_TIMEOUT_MS = 15_000;

/** The SDK's default, `chrome.storage.local`, is open to content scripts. */
const privateStorage: Storage<string> = {
  getItem: async (key) => (await (await database()).get("tokens", key)) ?? null,
  setItem: async (key, value) => void (await (await database()).put("tokens", value, key)),
  removeItem: async (key) => (await database()).delete("tokens", key),
};

/** The SDK sets no timeout, and one hung request would block every later call. */
const requester = createRequester((input, init) =>
  fetch(input, { ...init, signal: AbortSignal.timeout(LOGTO_TIMEOUT_MS) }),
);

/** All that a grant depends on: when this changes, the user signs in again. */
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

export function createClient(config: LogtoConfig): LogtoClient {
  const client = new LogtoClient(config);
  Object.assign(client.adapter, { storage: privateStorage, requester });
  return client;
}

export async function wipeTokens(): Promise<void> {
  await (await database()).clear("tokens");
}

async function readOAuthError(error: unknown): Promise<string | undefined> {
  let body: unknown;
  if (error instanceof LogtoError) body = error.data;
  if (error instanceof LogtoRequestError) {
    body = await error.cause
      ?.clone()
      .json()
      .catch(() => undefined);
    if (!isRecord(body) || !body.error) return error.code;
  }
  return isRecord(body) && typeof body.error === "string" ? body.error : undefined;
}

export type LogtoProblem = Problem<
  "signInAgain" | "noPermission" | "logtoUnreachable" | "logtoRefused"
>;

export async function explainLogtoError(error: unknown): Promise<LogtoProblem> {
  const oauthError = await readOAuthError(error);
  const isSignedOut = error instanceof LogtoClientError && error.code === "not_authenticated";
  if (isSignedOut || oauthError?.endsWith("invalid_grant")) return { code: "signInAgain" };
  // Logto answers so when the user has left the organization, or a scope was never granted.
  if (/(access_denied|insufficient_scope)$/.test(oauthError ?? "")) return { code: "noPermission" };
  if (error instanceof TypeError || error instanceof DOMException)
    return { code: "logtoUnreachable" };
  return {
    code: "logtoRefused",
    detail: oauthError ?? (error instanceof Error ? error.message : undefined),
  };
}
