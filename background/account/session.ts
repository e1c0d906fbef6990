import type LogtoClient from "@logto/chrome-extension";

import { canSignIn, endsSignIn, type Settings } from "~lib/account/settings";
import type { Account, Organization } from "~lib/account/types";
import type { Overview } from "~lib/messaging/messages/account";
import { storedValue } from "~lib/storage/database";
import { createQueue } from "~lib/util/queue";

import { readSettings, writeSettings } from "../settings";
import { createClient, logtoConfig, wipeTokens } from "./logto-client";
import { explainLogtoError, type LogtoProblem } from "./logto-errors";

const storedOrganizations = storedValue<{
  accountId: string;
  all: Organization[];
  chosenId: string | undefined;
}>("organizations");

let current: { config: string; client: Promise<LogtoClient> } | undefined;
let signingIn: Promise<void> | undefined;
let signInProblem: Overview["signInProblem"];

/** Using a rotated refresh token twice revokes the grant: one client, one call at a time. */
const inTurn = createQueue();

async function clientFor(settings: Settings): Promise<LogtoClient | undefined> {
  if (!canSignIn(settings)) return undefined;
  const config = JSON.stringify(logtoConfig(settings));
  if (current?.config !== config) current = { config, client: createClient(logtoConfig(settings)) };
  return current.client;
}

async function forgetSession(): Promise<void> {
  current = undefined;
  await wipeTokens();
}

export function readSignInState(): Pick<Overview, "isSigningIn" | "signInProblem"> {
  return { isSigningIn: signingIn !== undefined, signInProblem };
}

export async function readAccount(): Promise<Account | undefined> {
  const settings = await readSettings();
  const claims = await (await clientFor(settings))?.getIdTokenClaims().catch(() => undefined);
  if (!claims) return undefined;

  const stored = await storedOrganizations.read();
  const known = stored?.accountId === claims.sub ? stored : undefined;
  const ids = settings.useOrganizations
    ? (claims.organizations ?? known?.all.map(({ id }) => id) ?? [])
    : [];
  const organizations = ids.map(
    (id) => known?.all.find((other) => other.id === id) ?? { id, name: id },
  );
  return {
    id: claims.sub,
    name: claims.name || claims.username || claims.sub,
    organizations,
    organization: organizations.find(({ id }) => id === known?.chosenId) ?? organizations[0],
  };
}

/** The ID token holds organizations' ids only; without their names, the ids are shown. */
async function learnOrganizationNames(client: LogtoClient): Promise<void> {
  const info = await client.fetchUserInfo().catch(() => undefined);
  if (!info) return;
  const all = (info.organization_data ?? []).map(({ id, name }) => ({ id, name }));
  const before = await storedOrganizations.read();
  const chosenId = before?.accountId === info.sub ? before.chosenId : undefined;
  await storedOrganizations.write({ accountId: info.sub, all, chosenId });
}

export async function chooseOrganization(id: string): Promise<void> {
  const account = await readAccount();
  if (!account) return;
  await storedOrganizations.write({
    accountId: account.id,
    all: account.organizations,
    chosenId: id,
  });
}

async function runSignIn(): Promise<void> {
  const settings = await readSettings();
  const client = await clientFor(settings);
  signInProblem = client ? undefined : { code: "notSetUp" };
  if (!client) return;
  try {
    await client.signIn(chrome.identity.getRedirectURL("callback"));
    // The user may have saved other settings while the sign-in window was open.
    if ((await clientFor(await readSettings())) !== client) {
      signInProblem = { code: "settingsChanged" };
      return await forgetSession();
    }
    if (settings.useOrganizations) await inTurn(() => learnOrganizationNames(client));
  } catch (error) {
    const isCancelled = error instanceof Error && /did not approve|cancel/i.test(error.message);
    signInProblem = isCancelled ? { code: "cancelled" } : await explainLogtoError(error);
  }
}

/** Outside the queue, which an open sign-in window must not block. */
export function signIn(): Promise<void> {
  signingIn ??= inTurn(async () => undefined)
    .then(runSignIn)
    .finally(() => (signingIn = undefined));
  return signingIn;
}

/** Signs out here whether or not Logto can be reached. */
export function signOut(): Promise<void> {
  return inTurn(async () => {
    const client = await clientFor(await readSettings());
    await client?.signOut(chrome.identity.getRedirectURL()).catch(() => undefined);
    signInProblem = undefined;
    await forgetSession();
  });
}

export function changeSettings(settings: Settings): Promise<void> {
  return inTurn(async () => {
    const before = await readSettings();
    const wasSignedIn = (await readAccount()) !== undefined;
    await writeSettings(settings);
    if (!endsSignIn(before, settings)) return;
    signInProblem = wasSignedIn ? { code: "settingsChanged" } : undefined;
    await forgetSession();
  });
}

interface TokenRequest {
  accountId: string;
  organizationId: string | undefined;
  mustRefresh: boolean;
}

export function getApiToken(request: TokenRequest): Promise<string | LogtoProblem> {
  return inTurn(async () => {
    const settings = await readSettings();
    const client = await clientFor(settings);
    if (!client || (await readAccount())?.id !== request.accountId) return { code: "signInAgain" };
    try {
      if (request.mustRefresh) await client.clearAccessToken();
      return await client.getAccessToken(settings.resource, request.organizationId);
    } catch (error) {
      const problem = await explainLogtoError(error);
      // The SDK would go on saying that the user is signed in.
      if (problem.code === "signInAgain") {
        signInProblem = problem;
        await forgetSession();
      }
      return problem;
    }
  });
}
