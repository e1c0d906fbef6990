const API_ORIGINS = {
  "feishu.cn": "https://base-api.feishu.cn",
  "larksuite.com": "https://base-api.larksuite.com",
};
const TOKEN = /^[\w-]{1,100}$/;

export const MAX_INPUT_LENGTH = 2000;

export interface BitableLink {
  /** One of two fixed hosts, never the link's own. */
  apiOrigin: string;
  appToken: string;
  tableId: string | undefined;
}

export type LinkProblem = "noLink" | "notFeishu" | "wikiLink" | "sheetsLink" | "notBitable";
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

export function parseLink(typed: string): BitableLink | { problem: LinkProblem } {
  const text = typed.trim();
  if (!text) return { problem: "noLink" };
  const url = text.length <= MAX_INPUT_LENGTH ? findUrl(text.normalize("NFKC")) : undefined;
  const [, apiOrigin] =
    Object.entries(API_ORIGINS).find(([domain]) => `.${url?.hostname}`.endsWith(`.${domain}`)) ??
    [];
  if (!url || !apiOrigin) return { problem: "notFeishu" };

  const [, kind, appToken = ""] = url.pathname.split("/");
  if (kind === "wiki") return { problem: "wikiLink" };
  if (kind === "sheets") return { problem: "sheetsLink" };
  const tableId = url.searchParams.get("table") || undefined;
  const isWhole = TOKEN.test(appToken) && (!tableId || TOKEN.test(tableId));
  return kind === "base" && isWhole ? { apiOrigin, appToken, tableId } : { problem: "notBitable" };
}

/** A code belongs to one Bitable, whichever of its tables a link names. */
export function isSameBitable(link: string, other: string): boolean {
  const [a, b] = [parseLink(link), parseLink(other)];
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
