import { LogtoClientError, LogtoError, LogtoRequestError } from "@logto/chrome-extension";

import type { LogtoProblemCode, Problem } from "~lib/account/types";
import { logError } from "~lib/errors/log";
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

interface OAuthError {
  name: string;
  description?: string;
}

/** The token endpoint's refusal, or the one that the sign-in page sent back. */
async function readOAuthError(error: unknown): Promise<OAuthError | undefined> {
  let body: unknown;
  if (error instanceof LogtoError) body = error.data;
  if (error instanceof LogtoRequestError) {
    body = await error.cause
      ?.clone()
      .json()
      .catch(() => undefined);
    if (!isRecord(body) || !body.error) return { name: error.code, description: error.message };
  }
  if (!isRecord(body) || typeof body.error !== "string") return undefined;
  const words = body.error_description ?? body.errorDescription;
  return { name: body.error, description: typeof words === "string" ? words : undefined };
}

function explainOAuthError({ name, description = "" }: OAuthError): LogtoProblem {
  if (name.endsWith("invalid_grant")) return { code: "signInAgain" };
  if (name.endsWith("invalid_client")) return { code: "unknownApp" };
  if (name.endsWith("invalid_target")) return { code: "unknownResource" };
  if (name.startsWith("http_error_")) return { code: "notLogto" };
  if (!/(access_denied|insufficient_scope)$/.test(name))
    return { code: "logtoRefused", detail: name };
  // Only the description tells these apart.
  if (/\bMFA\b/i.test(description)) return { code: "mfaRequired" };
  if (/not a member/i.test(description)) return { code: "notMember" };
  return { code: "noPermission", detail: description || undefined };
}

/** Chrome's sign-in window fails with a plain error, in English. */
function explainWindowError(error: unknown): LogtoProblem | undefined {
  const message = error instanceof Error ? error.message : "";
  if (/^Authorization page/i.test(message)) return { code: "signInPageFailed" };
  if (/web auth flow|browser window|browser context|incognito/i.test(message))
    return { code: "signInWindowFailed" };
  return undefined;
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

  if (error instanceof LogtoClientError && error.code === "not_authenticated")
    return { code: "signInAgain" };
  const oauthError = await readOAuthError(error);
  if (oauthError) return explainOAuthError(oauthError);
  // Something answered, but not in Logto's JSON.
  if (error instanceof SyntaxError) return { code: "notLogto" };
  if (error instanceof LogtoError) return { code: "logtoRefused", detail: error.code };

  const windowProblem = explainWindowError(error);
  if (windowProblem) return windowProblem;
  logError("signing in", error);
  return { code: "unexpected", detail: String(error) };
}
