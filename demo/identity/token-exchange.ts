import { errors, type default as Provider, type KoaContextWithOIDC } from "oidc-provider";
import { ACCOUNTS, type Permissions } from "./accounts";
import { checkMembership, requestedOrganization } from "./organizations";

export const TOKEN_EXCHANGE = "urn:ietf:params:oauth:grant-type:token-exchange";
const PERSONAL_TOKEN = "urn:logto:token-type:personal_access_token";
const PARAMETERS = ["subject_token", "subject_token_type", "resource", "scope"];

/** An administrator's application, which unlike the extension has a secret. */
export const READER = { id: "demo-reader", secret: "demo-reader-secret" };

interface Options {
  resource: string;
  permissions: Permissions;
  isMfaMissing: boolean;
}

export type SignToken = (claims: {
  sub: string;
  scope: string;
  organization_id?: string;
}) => Promise<string>;

/** Exchanges an account's personal access token, `pat_<username>`, for an API token, as Logto does. */
export function allowTokenExchange(provider: Provider, options: Options, sign: SignToken): void {
  async function exchange(ctx: KoaContextWithOIDC, next: () => Promise<void>): Promise<void> {
    const { subject_token, subject_token_type, resource, scope } = ctx.oidc.params ?? {};
    const account = Object.values(ACCOUNTS).find(
      ({ username }) => subject_token === `pat_${username}`,
    );
    if (!account || subject_token_type !== PERSONAL_TOKEN)
      throw new errors.InvalidGrant("subject token not found");
    if (resource !== options.resource) throw new errors.InvalidTarget();
    const organizationId = requestedOrganization(ctx);
    if (organizationId) checkMembership(account.id, organizationId, options.isMfaMissing);

    const asked = String(scope).split(" ");
    const granted = (options.permissions.get(account.id) ?? [])
      .filter((name) => asked.includes(name))
      .join(" ");
    const token = await sign({ sub: account.id, scope: granted, organization_id: organizationId });
    ctx.body = { access_token: token, token_type: "Bearer", expires_in: 3600, scope: granted };
    await next();
  }
  provider.registerGrantType(TOKEN_EXCHANGE, exchange, PARAMETERS);
}
