import { isRecord, parseJson } from "~lib/util/json";

import type { BatchProblem, Problem } from "./types";

const MAX_DETAIL_LENGTH = 200;
const WORD_KEYS = ["message", "msg", "errmsg", "error_description", "errorMessage", "error"];

const FAILING_STATUS =
  /^(err|fail|fatal|false$|denied|forbidden|invalid|refused|rejected|unauthori[sz]ed)/i;

/** Statuses that waiting does not cure, and whose cause is known. */
const HTTP_PROBLEMS: Record<number, BatchProblem> = {
  404: "apiNotFound",
  405: "apiNotFound",
  410: "apiNotFound",
  413: "apiTooLarge",
  501: "apiNotFound",
};
const PASSING_STATUSES = [408, 425, 429];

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

function failingStatus({ status, statusCode }: Body): string | undefined {
  return [status, statusCode]
    .flatMap((value) => (typeof value === "object" ? [] : [`${value as string}`.trim()]))
    .find((text) => Number(text) >= 400 || FAILING_STATUS.test(text));
}

/** An empty `error` is how many APIs say that there is none. */
function hasError({ error }: Body): boolean {
  return typeof error === "object" && error ? Object.keys(error).length > 0 : Boolean(error);
}

function saysItFailed(body: Body): boolean {
  const flags: unknown[] = [body.ok, body.success];
  if ([false, "false", 0].some((no) => flags.includes(no))) return true;
  if (flags.includes(true)) return false;
  return hasError(body) || (failingCode(body) ?? failingStatus(body)) !== undefined;
}

function problemOfStatus(status: number): BatchProblem {
  const mayPass = status >= 500 || PASSING_STATUSES.includes(status);
  return HTTP_PROBLEMS[status] ?? (mayPass ? "apiRefused" : "apiRejected");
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
  if (!response.ok)
    return failure(problemOfStatus(response.status), words, `HTTP ${response.status}`);
  if (isPage) return failure("apiSentPage", words);
  if (saysItFailed(body)) {
    const [code, status] = [failingCode(body), failingStatus(body)];
    return failure("apiRefused", words, code && `code ${code}`, status && `status ${status}`);
  }
  const { acceptedCount: count } = body;
  if (count === 0 || count === "0") return failure("noneAccepted", words);
  const isCount = typeof count === "number" && Number.isInteger(count) && count >= 0;
  return { acceptedCount: isCount ? count : sentCount };
}
