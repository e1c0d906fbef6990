import type { IncomingMessage, ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import type Provider from "oidc-provider";
import { findAccount, type Permissions } from "./accounts";
import { errorPage, signInPage } from "./pages";
import { APP_ID, OIDC_SCOPES } from "./provider";

function sendPage(response: ServerResponse, status: number, html: string): void {
  const headers = { "Content-Type": "text/html; charset=utf-8", "Cache-Control": "no-store" };
  response.writeHead(status, headers).end(html);
}

/** Consent is automatic, as it is for a first-party application in Logto. */
function grantAll(
  provider: Provider,
  resource: string,
  accountId: string,
  permissions: Permissions,
): Promise<string> {
  // A token still gets only the scopes that the sign-in asked for.
  const grant = new provider.Grant({ accountId, clientId: APP_ID });
  grant.addOIDCScope(OIDC_SCOPES.join(" "));
  grant.addResourceScope(resource, permissions.get(accountId)?.join(" ") ?? "");
  return grant.save();
}

/** Serves the provider's two prompts: the account page, and consent. */
export async function handleSignIn(
  provider: Provider,
  { resource, permissions }: { resource: string; permissions: Permissions },
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  try {
    const { prompt, session } = await provider.interactionDetails(request, response);
    const isLogin = prompt.name === "login";
    const account = findAccount(
      isLogin ? new URLSearchParams(await text(request)).get("account") : session?.accountId,
    );
    if (!account) return sendPage(response, 200, signInPage());
    await provider.interactionFinished(request, response, {
      ...(isLogin && { login: { accountId: account.id } }),
      consent: { grantId: await grantAll(provider, resource, account.id, permissions) },
    });
  } catch (error) {
    sendPage(response, 400, errorPage(String(error)));
  }
}
