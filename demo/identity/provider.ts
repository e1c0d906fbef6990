import { randomBytes } from "node:crypto";
import type { JWK } from "jose";
import Provider, { errors, type Configuration, type FindAccount } from "oidc-provider";
import { findAccount, type Permissions } from "./accounts";
import type { MemoryStore } from "./memory-store";
import {
  checkOrganizationAccess,
  ORGANIZATIONS_RESOURCE,
  ORGANIZATIONS_SCOPE,
  requestedOrganization,
} from "./organizations";
import { errorPage, signedOutPage, signingOutPage } from "./pages";
import { READER, TOKEN_EXCHANGE } from "./token-exchange";

export const APP_ID = "demo-extension";
export const ALGORITHM = "ES384";
export const SIGN_IN_PATH = "/sign-in/";
export const OIDC_SCOPES = ["openid", "offline_access", "profile", ORGANIZATIONS_SCOPE];

const HOUR = 3600;
const FORTNIGHT = 14 * 24 * HOUR;

interface ProviderOptions {
  extensionId: string;
  resource: string;
  accessTokenSeconds: number;
  signingKey: JWK;
  store: MemoryStore;
  permissions: Permissions;
  isMfaMissing: boolean;
}

const findClaims: FindAccount = (_ctx, id) => {
  const account = findAccount(id);
  if (!account) return undefined;
  return {
    accountId: id,
    claims: (use) => ({
      sub: id,
      // Logto sends null, not nothing, for an account without a name.
      name: account.name ?? null,
      username: account.username,
      organizations: account.organizations.map((organization) => organization.id),
      ...(use === "userinfo" && { organization_data: account.organizations }),
    }),
  };
};

function features(options: ProviderOptions): Configuration["features"] {
  const { resource, accessTokenSeconds, permissions } = options;
  return {
    devInteractions: { enabled: false },
    revocation: { enabled: true },
    rpInitiatedLogout: {
      logoutSource: (ctx, form) => void (ctx.body = signingOutPage(form)),
      postLogoutSuccessSource: (ctx) => void (ctx.body = signedOutPage()),
    },
    resourceIndicators: {
      getResourceServerInfo({ oidc }, indicator) {
        if (indicator === ORGANIZATIONS_RESOURCE) return { scope: "" };
        if (indicator !== resource) throw new errors.InvalidTarget();
        return {
          scope: permissions.get(oidc.entities.Account?.accountId ?? "")?.join(" ") ?? "",
          accessTokenFormat: "jwt",
          accessTokenTTL: accessTokenSeconds,
          jwt: { sign: { alg: ALGORITHM } },
        };
      },
    },
  };
}

export function createProvider(issuer: string, options: ProviderOptions): Provider {
  const { extensionId, signingKey, store } = options;
  const provider = new Provider(issuer, {
    adapter: (model) => store.adapter(model),
    clients: [
      {
        client_id: APP_ID,
        token_endpoint_auth_method: "none",
        grant_types: ["authorization_code", "refresh_token"],
        id_token_signed_response_alg: ALGORITHM,
        redirect_uris: [`https://${extensionId}.chromiumapp.org/callback`],
        post_logout_redirect_uris: [`https://${extensionId}.chromiumapp.org/`],
      },
      {
        client_id: READER.id,
        client_secret: READER.secret,
        grant_types: [TOKEN_EXCHANGE],
        id_token_signed_response_alg: ALGORITHM,
        response_types: [],
        redirect_uris: [],
      },
    ],
    clientBasedCORS: (ctx, origin) =>
      origin === `chrome-extension://${extensionId}` || origin === ctx.URL.origin,
    jwks: { keys: [signingKey] },
    enabledJWA: { idTokenSigningAlgValues: [ALGORITHM] },
    cookies: { keys: [randomBytes(32).toString("hex")], long: { sameSite: "lax" } },
    scopes: OIDC_SCOPES,
    claims: {
      profile: ["name", "username"],
      [ORGANIZATIONS_SCOPE]: ["organizations", "organization_data"],
    },
    conformIdTokenClaims: false,
    findAccount: findClaims,
    features: features(options),
    interactions: { url: (_ctx, { uid }) => `${SIGN_IN_PATH}${uid}` },
    // The last hook before the refresh token is used up, so a refusal here leaves it valid.
    rotateRefreshToken(ctx) {
      checkOrganizationAccess(ctx, options.isMfaMissing);
      return true;
    },
    extraTokenClaims: (ctx) => ({ organization_id: requestedOrganization(ctx) }),
    renderError(ctx, { error, error_description }) {
      ctx.type = "html";
      ctx.body = errorPage(error_description ?? error);
    },
    ttl: {
      AccessToken: (_ctx, token) => token.resourceServer?.accessTokenTTL ?? HOUR,
      IdToken: HOUR,
      Interaction: HOUR,
      Grant: FORTNIGHT,
      RefreshToken: FORTNIGHT,
      Session: FORTNIGHT,
    },
  });

  // Logto adds `code` and `message` to OAuth errors, and its SDK recognises no error without them.
  provider.use(async (ctx, next) => {
    await next();
    const body = ctx.body as { error?: string; error_description?: string } | undefined;
    if (!body?.error) return;
    ctx.body = {
      ...body,
      code: `oidc.${body.error}`,
      message: body.error_description ?? body.error,
    };
  });
  return provider;
}
