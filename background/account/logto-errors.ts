import { LogtoClientError, LogtoError, LogtoRequestError } from "@logto/chrome-extension";

import type { LogtoProblemCode, Problem } from "~lib/account/types";
import { isRecord, parseJson } from "~lib/util/json";

export type LogtoProblem = Problem<LogtoProblemCode>;

/** How far the SDK lets an ID token's time lie from this computer's. */
const CLOCK_TOLERANCE_SECONDS = 300;
/** jose gives its generic code to a key set that is not a 200 with JSON. */
const KEY_SET_FAILURE = /^ERR_(JWKS_|JOSE_GENERIC)/;

class ExplainedError extends Error {
  constructor(readonly problem: LogtoProblem) {
    super(problem.code);
  }
}

function secondsAheadOf(idToken: string): number {
  const payload = (idToken.split(".")[1] ?? "").replaceAll("-", "+").replaceAll("_", "/");
  const claims = parseJson(atob(payload));
  return isRecord(claims) && typeof claims.iat === "number" ? Date.now() / 1000 - claims.iat : 0;
}

/** Only the refused token can tell how wrong the clock is, and the SDK's error does not hold it. */
export function explainRefusedIdToken(error: unknown, idToken: string): unknown {
  const clockLead = Math.round(secondsAheadOf(idToken));
  if (Math.abs(clockLead) >= CLOCK_TOLERANCE_SECONDS)
    return new ExplainedError({ code: "clockWrong", clockLead });
  // The one request that checking a token makes is for the keys.
  return error instanceof TypeError ? new ExplainedError({ code: "keysUnavailable" }) : error;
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

/** Logto is there, but overloaded or failing. */
export function checkAvailable(response: Response): Response {
  if (response.status < 500 && response.status !== 429) return response;
  throw new ExplainedError({ code: "logtoUnavailable", detail: `HTTP ${response.status}` });
}

export async function explainLogtoError(error: unknown): Promise<LogtoProblem> {
  if (error instanceof ExplainedError) return error.problem;
  if (isRecord(error) && KEY_SET_FAILURE.test(String(error.code)))
    return { code: "keysUnavailable" };
  if (error instanceof DOMException && /^(Timeout|Abort)Error$/.test(error.name))
    return { code: "logtoTimeout" };
  if (error instanceof TypeError || error instanceof DOMException)
    return { code: "logtoUnreachable" };

  const oauthError = await readOAuthError(error);
  const isSignedOut = error instanceof LogtoClientError && error.code === "not_authenticated";
  if (isSignedOut || oauthError?.endsWith("invalid_grant")) return { code: "signInAgain" };
  // Logto answers so when the user has left the organization, or a scope was never granted.
  if (/(access_denied|insufficient_scope)$/.test(oauthError ?? "")) return { code: "noPermission" };
  return {
    code: "logtoRefused",
    detail: oauthError ?? (error instanceof Error ? error.message : undefined),
  };
}
