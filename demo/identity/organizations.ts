import { errors, type KoaContextWithOIDC } from "oidc-provider";
import { findAccount } from "./accounts";

export const ORGANIZATIONS_SCOPE = "urn:logto:scope:organizations";
/** The SDK asks for this resource whenever it asks for the scope. */
export const ORGANIZATIONS_RESOURCE = "urn:logto:resource:organizations";

/** Logto's own parameter. It is read from the body, since the library drops unknown ones. */
export function requestedOrganization({ oidc }: KoaContextWithOIDC): string | undefined {
  const id = oidc.body?.organization_id;
  return oidc.body?.grant_type !== "authorization_code" && typeof id === "string" && id
    ? id
    : undefined;
}

function denied(description: string): Error {
  return Object.assign(new errors.AccessDenied(description), { statusCode: 403 });
}

export function checkMembership(
  accountId: string | undefined,
  organizationId: string,
  isMfaMissing: boolean,
): void {
  if (!findAccount(accountId)?.organizations.some(({ id }) => id === organizationId))
    throw denied("user is not a member of the organization");
  if (isMfaMissing) throw denied("organization requires MFA but user has no MFA configured");
}

/** Refuses a refresh for an organization with the errors that Logto gives. */
export function checkOrganizationAccess(ctx: KoaContextWithOIDC, isMfaMissing: boolean): void {
  const organizationId = requestedOrganization(ctx);
  if (!organizationId) return;
  const token = ctx.oidc.entities.RefreshToken;
  checkMembership(token?.accountId, organizationId, isMfaMissing);
  if (!token?.scopes.has(ORGANIZATIONS_SCOPE)) {
    throw new errors.InsufficientScope(
      "the sign-in did not cover organizations",
      ORGANIZATIONS_SCOPE,
    );
  }
  if (!ctx.oidc.params?.resource) {
    throw new errors.InvalidTarget("the demo issues organization tokens for the API resource only");
  }
}
