import { API, DECOYS, FALLBACK_HEADER, STATUS, type Fallbacks } from "../../protocol";
import { fieldsOf, parseJson, request, statusCodeOf, type Received } from "../request";
import { readRow, type Row } from "../row";
import { switches } from "../switches";
import { requestBody, type Query } from "./query";

export type Outcome =
  | { kind: "list"; rows: Row[]; total: number }
  | { kind: "tier-limit" }
  | { kind: "failed"; message: string };

interface Feed {
  cards: { ref: string; title: string; facts: [string, string][] }[];
  size: number;
}

const ABORT_AFTER_MS = 25;

export async function loadList(query: Query, live: boolean): Promise<Outcome> {
  if (switches.racing === "last-sent") sendDecoys(query, live);
  const real = request(API.list, requestBody(query, live));
  if (switches.racing === "first-sent") sendDecoys(query, live);
  return readOutcome(await real);
}

function sendDecoys(query: Query, live: boolean): void {
  for (const decoy of DECOYS) {
    const signal = decoy === "aborted" ? AbortSignal.timeout(ABORT_AFTER_MS) : undefined;
    void request(API.list, requestBody(query, live, decoy), signal);
  }
}

function readOutcome(received: Received | undefined): Outcome {
  const code = statusCodeOf(received);
  if (code === STATUS.tierLimit) return { kind: "tier-limit" };
  if (code === STATUS.loggedOut) return { kind: "failed", message: "登录已失效，请重新登录" };
  const { authors, pagination, feed } = fieldsOf(received?.json);
  if (code === STATUS.ok && feed) return readFeed(feed as Feed);
  if (code !== STATUS.ok || !Array.isArray(authors)) {
    return { kind: "failed", message: "网络繁忙，请稍后再试" };
  }
  const header = decodeURIComponent(received?.header(FALLBACK_HEADER) ?? "");
  const fallbacks = fieldsOf(parseJson(header)) as Fallbacks;
  const rows = authors.map((entry, index) => readRow(entry, fallbacks[index]));
  return { kind: "list", rows, total: Number(fieldsOf(pagination).total_count) || 0 };
}

function readFeed({ cards, size }: Feed): Outcome {
  const rows = cards.map(({ ref, title, facts }) => ({
    id: ref,
    name: title,
    facts: Object.fromEntries(facts),
  }));
  return { kind: "list", rows, total: size };
}
