import * as v from "valibot";

import { PACE_NAMES } from "~lib/rates/pace";

const Field = v.pipe(v.string(), v.trim());

export const SettingsSchema = v.object({
  logtoEndpoint: Field,
  appId: Field,
  resource: Field,
  scopes: Field,
  batchUrl: Field,
  useOrganizations: v.boolean(),
  pace: v.picklist(PACE_NAMES),
});
export type Settings = v.InferOutput<typeof SettingsSchema>;

export const TEXT_FIELDS = ["logtoEndpoint", "appId", "resource", "scopes", "batchUrl"] as const;
export type TextField = (typeof TEXT_FIELDS)[number];
export type SettingProblem = "notAUrl" | "notSecure" | "hasExtras" | "hasSpaces" | "tooLong";

const MAX_FIELD_LENGTH = 2000;
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

function parseUrl(text: string): URL | undefined {
  try {
    return /\s/.test(text) ? undefined : new URL(text);
  } catch {
    return undefined;
  }
}

function checkAddress(text: string, mayHaveQuery: boolean): SettingProblem | undefined {
  const url = parseUrl(text);
  if (!url || !/^https?:\/\//i.test(text)) return "notAUrl";
  if (url.protocol !== "https:" && !LOOPBACK.test(url.hostname)) return "notSecure";
  return url.username || url.password || url.hash || (url.search && !mayHaveQuery)
    ? "hasExtras"
    : undefined;
}

function checkField(field: TextField, text: string): SettingProblem | undefined {
  if (text.length > MAX_FIELD_LENGTH) return "tooLong";
  if (text === "" || field === "scopes") return undefined;
  if (field === "appId") return /\s/.test(text) ? "hasSpaces" : undefined;
  // The resource is only a name, and is never requested.
  if (field === "resource") return parseUrl(text) ? undefined : "notAUrl";
  return checkAddress(text, field === "batchUrl");
}

/** Empty fields are fine: the pace can be saved without an account. */
export function findProblems(settings: Settings): Partial<Record<TextField, SettingProblem>> {
  const problems = TEXT_FIELDS.map(
    (field) => [field, checkField(field, settings[field].trim())] as const,
  );
  return Object.fromEntries(problems.filter(([, problem]) => problem));
}

export function canSignIn({ logtoEndpoint, appId, resource }: Settings): boolean {
  return Boolean(logtoEndpoint && appId && resource);
}

/** People paste the issuer or the discovery address as often as the endpoint. */
export function logtoBase({ logtoEndpoint }: Settings): string {
  return logtoEndpoint.replace(/(\/oidc(\/\.well-known\/openid-configuration)?)?\/*$/, "");
}

/** A grant belongs to the settings it was made under, and must not be sent anywhere else. */
export function endsSignIn(before: Settings, after: Settings): boolean {
  const grantOf = (settings: Settings): string => {
    const { appId, resource, useOrganizations } = settings;
    return JSON.stringify([
      logtoBase(settings),
      appId,
      resource,
      scopeList(settings),
      useOrganizations,
    ]);
  };
  return grantOf(before) !== grantOf(after);
}

export function scopeList({ scopes }: Settings): string[] {
  return scopes
    .normalize("NFKC")
    .split(/[\s,;、]+/)
    .filter(Boolean);
}
