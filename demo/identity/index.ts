import { randomUUID } from "node:crypto";
import { createServer } from "node:http";
import { decodeJwt, exportJWK, generateKeyPair, SignJWT } from "jose";
import type { KoaContextWithOIDC } from "oidc-provider";
import { close, listen } from "../../server/listen";
import { API_SCOPES, initialPermissions } from "./accounts";
import { MemoryStore } from "./memory-store";
import { requestedOrganization } from "./organizations";
import { ALGORITHM, APP_ID, createProvider, SIGN_IN_PATH } from "./provider";
import { handleSignIn } from "./sign-in";
import { allowTokenExchange, type SignToken } from "./token-exchange";

export { ACCOUNTS } from "./accounts";

export interface IdentityOptions {
  extensionId: string;
  resource: string;
  /** The lifetime of the API tokens that a sign-in yields. */
  accessTokenSeconds?: number;
  port?: number;
}

export interface Identity {
  /** Without /oidc. */
  endpoint: string;
  appId: string;
  /** Every request that the token endpoint answered, refused ones too. */
  tokenRequests: { grantType: string; resource?: string; organizationId?: string }[];
  /** Drops every connection while on. */
  setOffline(offline: boolean): void;
  /** Answers a path such as /oidc/jwks with this status, or not at all, until it is set to `undefined`. */
  setOutage(path: string, status: Outage): void;
  /** Dates ID tokens as a server would whose clock is so many seconds ahead of this machine's. */
  setClockLead(seconds: number): void;
  /** Gives an account a role with both scopes. As in Logto, only a new sign-in gains them. */
  grantRole(accountId: string): void;
  /** While on, every organization requires MFA and no account has it. */
  setMfaMissing(isMissing: boolean): void;
  /** Ends all refresh tokens. Browser sessions and API tokens already issued stay valid. */
  revokeAllGrants(): Promise<void>;
  /** An API token with both scopes, valid for an hour, without a sign-in. */
  issueToken(accountId: string, organizationId?: string): Promise<string>;
  close(): Promise<void>;
}

type Outage = number | "silent" | undefined;

const MOUNT_PATH = "/oidc";

/** A stand-in for Logto on loopback. It asks for no password, and forgets everything on exit. */
export async function startIdentity({
  extensionId,
  resource,
  accessTokenSeconds = 3600,
  port = 0,
}: IdentityOptions): Promise<Identity> {
  const { privateKey } = await generateKeyPair(ALGORITHM, { extractable: true });
  const signingKey = { ...(await exportJWK(privateKey)), kid: randomUUID(), alg: ALGORITHM };
  const store = new MemoryStore();

  const server = createServer();
  const { url: endpoint } = await listen(server, port, "127.0.0.1");
  const issuer = `${endpoint}${MOUNT_PATH}`;
  const permissions = initialPermissions();
  const options = {
    extensionId,
    resource,
    accessTokenSeconds,
    signingKey,
    store,
    permissions,
    isMfaMissing: false,
  };
  const provider = createProvider(issuer, options);
  const sign: SignToken = (claims) =>
    new SignJWT(claims)
      .setProtectedHeader({ alg: ALGORITHM, kid: signingKey.kid, typ: "at+jwt" })
      .setIssuer(issuer)
      .setAudience(resource)
      .setIssuedAt()
      .setExpirationTime("1h")
      .sign(privateKey);
  allowTokenExchange(provider, options, sign);

  const tokenRequests: Identity["tokenRequests"] = [];
  const record = (ctx: KoaContextWithOIDC): void => {
    const body = ctx.oidc.body ?? {};
    const organizationId = requestedOrganization(ctx);
    tokenRequests.push({
      grantType: String(body.grant_type),
      ...(typeof body.resource === "string" && { resource: body.resource }),
      ...(organizationId && { organizationId }),
    });
  };
  provider.on("grant.success", record).on("grant.error", record);
  provider.on("server_error", (_ctx, error) => console.error(error));

  let clockLead = 0;
  provider.use(async (ctx, next) => {
    await next();
    const body = ctx.body as { id_token?: string } | undefined;
    if (!clockLead || !body?.id_token) return;
    const { iat = 0, exp = 0, ...claims } = decodeJwt(body.id_token);
    body.id_token = await new SignJWT({ ...claims, iat: iat + clockLead, exp: exp + clockLead })
      .setProtectedHeader({ alg: ALGORITHM, kid: signingKey.kid })
      .sign(privateKey);
  });

  let isOffline = false;
  const outages = new Map<string, Outage>();
  const handleOidc = provider.callback();
  server.on("request", (request, response) => {
    const url = request.url ?? "";
    const outage = outages.get(url.replace(/\?.*/, ""));
    if (outage === "silent") return;
    if (isOffline) {
      request.socket.destroy();
    } else if (outage) {
      response.writeHead(outage, { "Access-Control-Allow-Origin": "*" }).end();
    } else if (url.startsWith(SIGN_IN_PATH)) {
      void handleSignIn(provider, options, request, response);
    } else if (url.startsWith(`${MOUNT_PATH}/`)) {
      // The provider works out where it is mounted from the difference between the two.
      Object.assign(request, { originalUrl: url, url: url.slice(MOUNT_PATH.length) });
      void handleOidc(request, response);
    } else {
      response.writeHead(404).end();
    }
  });

  return {
    endpoint,
    appId: APP_ID,
    tokenRequests,
    setOffline: (offline) => void (isOffline = offline),
    setOutage: (path, status) => void outages.set(path, status),
    setClockLead: (seconds) => void (clockLead = seconds),
    grantRole: (accountId) => void permissions.set(accountId, API_SCOPES),
    setMfaMissing: (isMissing) => void (options.isMfaMissing = isMissing),
    revokeAllGrants: async () => store.revokeAllGrants(),
    issueToken: (accountId, organizationId) =>
      sign({ sub: accountId, scope: API_SCOPES.join(" "), organization_id: organizationId }),
    close() {
      const closed = close(server);
      server.closeAllConnections();
      return closed;
    },
  };
}
