const API_ORIGINS = {
  "feishu.cn": "https://base-api.feishu.cn",
  "larksuite.com": "https://base-api.larksuite.com",
};
const TOKEN = /^[\w-]{1,100}$/;

export const MAX_INPUT_LENGTH = 2000;

/** As the user typed it. */
export interface Address {
  link: string;
  /** Only a `/wiki/` link needs one. */
  appToken?: string;
}

export interface BitableLink {
  /** One of two fixed hosts, never the link's own. */
  apiOrigin: string;
  appToken: string;
  tableId: string | undefined;
}

export type LinkProblem =
  "noLink" | "notFeishu" | "wikiLink" | "notAppToken" | "sheetsLink" | "notBitable";
export type CodeProblem = "noCode" | "notACode";

/** A link is often pasted with a title before it or a full stop after it, or without its scheme. */
function findUrl(text: string): URL | undefined {
  const [found = text] = /https?:\/\/[\w.~:/?#@&=%+-]+/i.exec(text) ?? [];
  try {
    return new URL(found.replace(/^(https?:\/\/)?/i, "https://").replace(/\.+$/, ""));
  } catch {
    return undefined;
  }
}

export function parseLink({
  link,
  appToken: typedAppToken = "",
}: Address): BitableLink | { problem: LinkProblem } {
  const text = link.trim();
  if (!text) return { problem: "noLink" };
  const url = text.length <= MAX_INPUT_LENGTH ? findUrl(text.normalize("NFKC")) : undefined;
  const [, apiOrigin] =
    Object.entries(API_ORIGINS).find(([domain]) => `.${url?.hostname}`.endsWith(`.${domain}`)) ??
    [];
  if (!url || !apiOrigin) return { problem: "notFeishu" };

  const [, kind, token = ""] = url.pathname.split("/");
  if (kind === "sheets") return { problem: "sheetsLink" };
  const tableId = url.searchParams.get("table") || undefined;
  const isWhole = TOKEN.test(token) && (!tableId || TOKEN.test(tableId));
  if (!isWhole || (kind !== "base" && kind !== "wiki")) return { problem: "notBitable" };
  if (kind === "base") return { apiOrigin, appToken: token, tableId };

  if (!typedAppToken.trim()) return { problem: "wikiLink" };
  const appToken = readAppToken(typedAppToken);
  // The link's own token names the wiki's page, and is the first thing that people try.
  return appToken && appToken !== token
    ? { apiOrigin, appToken, tableId }
    : { problem: "notAppToken" };
}

/** Alone, behind its label, or in a `/base/` link. */
function readAppToken(typed: string): string | undefined {
  const text = typed
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .trim();
  const [, inLink, alone] = /\/base\/(\w+)|^(?:[a-z_ ]+:\s*)?"?(\w+)"?$/i.exec(text) ?? [];
  const token = inLink ?? alone;
  return token && TOKEN.test(token) && !/^(tbl|vew)/.test(token) ? token : undefined;
}

/** The token of the wiki page that a link names, where it names one. */
export function wikiPageOf(link: string): string | undefined {
  const [, kind, token] = findUrl(link.trim().normalize("NFKC"))?.pathname.split("/") ?? [];
  return kind === "wiki" ? token : undefined;
}

/** A code belongs to one Bitable, whichever of its tables a link names. */
export function isSameBitable(address: Address, other: Address | undefined): boolean {
  if (!other) return false;
  const [a, b] = [parseLink(address), parseLink(other)];
  if ("problem" in a || "problem" in b) return false;
  return a.apiOrigin === b.apiOrigin && a.appToken === b.appToken;
}

/** Passes only what can stand in a header. Whether it is right, Feishu says. */
export function parseCode(typed: string): { code: string } | { problem: CodeProblem } {
  const code = typed
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .trim();
  if (!code) return { problem: "noCode" };
  const isPlausible = /^[!-~]+$/.test(code) && !code.includes("://");
  return isPlausible && code.length <= MAX_INPUT_LENGTH ? { code } : { problem: "notACode" };
}
