import { isRecord, parseJson } from "~lib/util/json";

import type { BatchProblem, Problem } from "./types";

const MAX_DETAIL_LENGTH = 200;
const WORD_KEYS = ["message", "msg", "errmsg", "error_description", "errorMessage", "error"];

export type Delivery = { acceptedCount: number } | { problem: Problem<BatchProblem> };

type Body = Record<string, unknown>;

async function readText(response: Response): Promise<string> {
  const bytes = await response.arrayBuffer();
  // `Response.text()` ignores the charset, and older gateways answer in GBK.
  const isGbk = /charset="?gb/i.test(response.headers.get("Content-Type") ?? "");
  return new TextDecoder(isGbk ? "gb18030" : "utf-8").decode(bytes).trim();
}

/** The content type alone proves nothing: many servers label a plain "OK" as HTML. */
function isWebPage(text: string, response: Response): boolean {
  if (/^[[{"]/.test(text)) return false;
  if (/<(!doctype html|html|head|title|body|script|meta)[\s>]/i.test(text)) return true;
  return /html/i.test(response.headers.get("Content-Type") ?? "") && /<[a-z]/i.test(text);
}

function wordsOfPage(html: string): string {
  const start = html.slice(0, 20_000);
  const title = /<title[^<>]*>([^<]+)/i.exec(start)?.[1];
  return title ?? start.replace(/<(script|style)[^]*?(<\/\1>|$)|<[^<>]*>/gi, " ");
}

function wordsOfBody(body: Body): string | undefined {
  const places = isRecord(body.error) ? [body, body.error] : [body];
  return places
    .flatMap((place) => WORD_KEYS.map((key) => place[key]))
    .find((words): words is string => typeof words === "string" && words.trim() !== "");
}

function failingCode({ code, errcode }: Body): string | undefined {
  return [code, errcode]
    .map((value) => (typeof value === "object" && value ? JSON.stringify(value) : `${value ?? ""}`))
    .find((text) => !/^(0*|2\d\d|ok|success)$/i.test(text));
}

/** An empty `error` is how many APIs say that there is none. */
function hasError({ error }: Body): boolean {
  return typeof error === "object" && error ? Object.keys(error).length > 0 : Boolean(error);
}

function saysItFailed(body: Body): boolean {
  const flags: unknown[] = [body.ok, body.success];
  if ([false, "false", 0].some((no) => flags.includes(no))) return true;
  return !flags.includes(true) && (hasError(body) || failingCode(body) !== undefined);
}

function failure(code: BatchProblem, ...parts: (string | undefined)[]): Delivery {
  const tidied = parts.map((part) => part?.replace(/\s+/g, " ").trim().slice(0, MAX_DETAIL_LENGTH));
  return { problem: { code, detail: tidied.filter(Boolean).join(", ") || undefined } };
}

/** Judges the API's reply to a batch. Rejects when a 2xx breaks off before its end. */
export async function readReply(response: Response, sentCount: number): Promise<Delivery> {
  if (response.type === "opaqueredirect") return failure("apiRedirected");
  const text = await (response.ok ? readText(response) : readText(response).catch(() => ""));
  const parsed = parseJson(text);
  const body = isRecord(parsed) ? parsed : {};
  const isPage = isWebPage(text, response);
  const words = isPage ? wordsOfPage(text) : parsed === undefined ? text : wordsOfBody(body);

  if (response.status === 401) return failure("tokenRejected", words);
  if (response.status === 403) return failure("noPermission", words);
  if (!response.ok) return failure("apiRefused", words, `HTTP ${response.status}`);
  if (isPage) return failure("apiSentPage", words);
  if (saysItFailed(body)) {
    const code = failingCode(body);
    return failure("apiRefused", words, code && `code ${code}`);
  }
  const { acceptedCount: count } = body;
  const isCount = typeof count === "number" && Number.isInteger(count) && count >= 0;
  return { acceptedCount: isCount ? count : sentCount };
}
