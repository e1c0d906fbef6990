import type { IncomingHttpHeaders } from "node:http";
import { faults } from "../faults";
import { API } from "../protocol";
import type { Fault, LoggedRequest } from "../types";
import { racingLagMs } from "./decoys";
import { detailReply } from "./detail";
import { listReply } from "./list";
import { LOGIN_COOKIE } from "./pages";
import { audienceReply, videosReply } from "./portraits";
import { playsReply, pricesReply } from "./prices";
import { profileReply } from "./profile";
import { aseReply, seedReply } from "./rates";
import { NOT_FOUND, plain, success, type Reply } from "./reply";
import { readSearch } from "./search";
import type { World } from "./world";

/** An API request, understood but not yet answered. */
export interface Call {
  facts: Omit<LoggedRequest, "at" | "path" | "headers" | "fromPage">;
  delayMs: number;
  answer(fault: Fault): Reply;
}

type CreatorReply = (world: World, id: string, query: URLSearchParams) => Reply;

/** By path. The rates are apart, because they have two endpoints and a period. */
const CREATOR_ENDPOINTS = new Map<string, [LoggedRequest["kind"], CreatorReply]>([
  [API.baseInfo, ["profile", profileReply]],
  [API.prices, ["prices", pricesReply]],
  [API.plays, ["plays", playsReply]],
  [API.viewers, ["viewers", (world, id) => audienceReply(world, id, "viewers")]],
  [API.fans, ["fans", (world, id) => audienceReply(world, id, "fans")]],
  [API.videos, ["videos", videosReply]],
]);

/** The same fields, one level down. */
function inOtherShape({ body }: Reply): Reply {
  return success({ result: JSON.parse(String(body)) as unknown });
}

export function readCall(world: World, url: URL, body: string): Call {
  if (url.pathname === API.list) return readListCall(world, body);
  const isAse = url.pathname === API.ase;
  const authorId = url.searchParams.get(isAse ? "author_id" : "o_author_id") ?? undefined;
  const endpoint = CREATOR_ENDPOINTS.get(url.pathname);
  if (endpoint) {
    const [kind, reply] = endpoint;
    return {
      facts: { kind, authorId },
      delayMs: world.ratesDelayMs,
      answer() {
        if (world.switches.missingEndpoint === kind) return NOT_FOUND;
        if (!authorId) return plain(400, "missing author id");
        const answer = reply(world, authorId, url.searchParams);
        return world.switches.changedEndpoint === kind ? inOtherShape(answer) : answer;
      },
    };
  }
  if (!isAse && url.pathname !== API.seed) {
    return {
      facts: { kind: "other", authorId },
      delayMs: 0,
      answer: () => detailReply(world, url.pathname, authorId ?? ""),
    };
  }
  const range = url.searchParams.has("range") ? Number(url.searchParams.get("range")) : undefined;
  return {
    facts: { kind: "rates", endpoint: isAse ? "ase" : "seed", authorId, range },
    delayMs: world.ratesDelayMs,
    answer: () =>
      authorId
        ? (isAse ? aseReply : seedReply)(world, authorId, range ?? 30)
        : plain(400, "missing author id"),
  };
}

function readListCall(world: World, body: string): Call {
  const search = readSearch(body);
  if (!search) return { facts: { kind: "list" }, delayMs: 0, answer: () => plain(400, "bad body") };
  const { page, keyword, decoy } = search;
  return {
    facts: { kind: search.isByName ? "search" : "list", page, keyword, decoy: decoy !== undefined },
    delayMs: world.listDelayMs + (world.switches.racing === "off" ? 0 : racingLagMs(search)),
    answer: (fault) => listReply(world, search, fault),
  };
}

export function answerCall(world: World, call: Call, request: LoggedRequest, fault: Fault): Reply {
  const replaced = fault.status !== undefined || fault.body !== undefined;
  const reply = replaced ? toReply(fault) : (refusalOf(world, request) ?? call.answer(fault));
  const headers = { "content-type": "application/json; charset=utf-8", ...reply.headers };
  return { ...reply, headers: { ...headers, ...lowerCased(fault.headers) } };
}

export function isPerCreator(kind: LoggedRequest["kind"]): boolean {
  return kind !== "list" && kind !== "search" && kind !== "other";
}

function refusalOf(world: World, { kind, headers, fromPage }: LoggedRequest): Reply | undefined {
  if (!isLoggedIn(headers)) return toReply(faults.loggedOut());
  if (kind === "search") return refusalOfSearch(world, fromPage);
  if (isPerCreator(kind) && world.switches.refererCheck && !fromPage)
    return plain(403, "Forbidden");
  return undefined;
}

function refusalOfSearch(world: World, fromPage: boolean): Reply | undefined {
  const { refererCheck, searchFromWorker, searchLimit } = world.switches;
  if (!fromPage && searchFromWorker === "logged-out") return toReply(faults.loggedOut());
  if (!fromPage && (refererCheck || searchFromWorker === "refused")) return plain(403, "Forbidden");
  world.searchCount++;
  const isOverLimit = searchLimit !== "none" && world.searchCount > searchLimit;
  return isOverLimit ? toReply(faults.tierLimit()) : undefined;
}

function isLoggedIn(headers: IncomingHttpHeaders): boolean {
  return headers.cookie?.split(/;\s*/).includes(LOGIN_COOKIE) ?? false;
}

function toReply({ status = 200, body = "" }: Fault): Reply {
  return { status, body };
}

function lowerCased(headers: Record<string, string> = {}): Record<string, string> {
  return Object.fromEntries(Object.entries(headers).map(([k, value]) => [k.toLowerCase(), value]));
}
