import { errors, jwtVerify } from "jose";
import * as v from "valibot";
import { ApiError } from "./errors";
import { createSigningKeys } from "./signing-keys";

export type Scope = "batch:write" | "batch:read";

export interface Caller {
  userId: string;
  organizationId: string | null;
  /** Who is acting as the user, when the token comes from impersonation (RFC 8693). */
  act: Record<string, unknown> | null;
}

export type Authorize = (authorization: string | undefined, scope: Scope) => Promise<Caller>;

/** The algorithms Logto signs with. None is symmetric, so a public key is never a secret. */
const ALGORITHMS = ["ES256", "ES384", "ES512", "RS256", "PS256"];

const Id = v.pipe(v.string(), v.regex(/^[^\0\p{Surrogate}]{1,128}$/u));
const Claims = v.object({
  sub: Id,
  exp: v.number(),
  scope: v.optional(v.string(), ""),
  organization_id: v.optional(Id),
  act: v.optional(v.record(v.string(), v.unknown())),
});

function invalidToken(reason: string): ApiError {
  return new ApiError(401, "invalid_token", `The access token is not valid: ${reason}.`, {
    "WWW-Authenticate": 'Bearer error="invalid_token"',
  });
}

export function createAuthorize(logtoEndpoint: string, resource: string): Authorize {
  const issuer = `${new URL(logtoEndpoint).href.replace(/\/+$/, "")}/oidc`;
  const keys = createSigningKeys(new URL(`${issuer}/jwks`));
  const expected = { issuer, audience: resource, algorithms: ALGORITHMS };

  async function verify(token: string): Promise<v.InferOutput<typeof Claims>> {
    const { payload } = await jwtVerify(token, keys, expected).catch((error: unknown) => {
      throw error instanceof errors.JOSEError ? invalidToken(error.message) : error;
    });
    const claims = v.safeParse(Claims, payload);
    if (claims.success) return claims.output;
    throw invalidToken(`missing or malformed "${v.getDotPath(claims.issues[0])}" claim`);
  }

  return async (authorization, scope) => {
    const token = /^Bearer +(\S+)$/i.exec(authorization ?? "")?.[1];
    if (!token) {
      throw new ApiError(401, "missing_token", "Send a Logto access token as a Bearer token.", {
        "WWW-Authenticate": "Bearer",
      });
    }
    const claims = await verify(token);
    if (!claims.scope.split(" ").includes(scope)) {
      throw new ApiError(403, "insufficient_scope", `The account lacks the ${scope} permission.`, {
        "WWW-Authenticate": `Bearer error="insufficient_scope", scope="${scope}"`,
      });
    }
    return {
      userId: claims.sub,
      organizationId: claims.organization_id ?? null,
      act: claims.act ?? null,
    };
  };
}
