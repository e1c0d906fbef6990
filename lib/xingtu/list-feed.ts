import type { Refusal } from "~lib/rates/types";
import { Changes } from "~lib/util/changes";
import { isRecord, parseJson } from "~lib/util/json";

import { readListRequest, readListResponse, type ListPage } from "./list-api";
import { LIST_PATH } from "./routes";
import type { Exchange } from "./tap/protocol";

const KEPT_CALLS = 24;
const KEPT_EXCHANGES = 10;

/** One list request of the page, and what came of it. */
export interface ListCall extends Pick<Exchange, "id" | "phase" | "startedAt" | "endedAt"> {
  searchKey: string;
  page: number | undefined;
  list?: ListPage;
  refusal?: Refusal;
  /** The outer keys of a response that could not be read, for the self-check. */
  unknownKeys?: string[];
}
export type AnsweredCall = ListCall & { list: ListPage };

export function isAnswered(call: ListCall): call is AnsweredCall {
  return call.list !== undefined;
}

export function isPending(call: ListCall): boolean {
  return call.phase === "sent" || call.phase === "arriving";
}

/** Only what looks like a field's name, because a key can also be an id or a search word. */
function outerKeys(text: string): string[] {
  const body = parseJson(text);
  return isRecord(body) ? Object.keys(body).filter((key) => /^[a-z_]{1,40}$/i.test(key)) : [];
}

/** The page's recent list requests for the video market, in the order they were sent. */
export class ListFeed {
  calls: ListCall[] = [];
  /** The last few as they were sent and received, for the diagnostic file. */
  exchanges: Exchange[] = [];
  readonly changes = new Changes();

  receive(exchange: Exchange): void {
    const { id, url, phase, startedAt, endedAt, requestBody, response } = exchange;
    if (new URL(url).pathname !== LIST_PATH) return;
    // The tap tells its lists again whenever another script starts to listen.
    if (this.calls.some((call) => call.id === id && call.phase === "done")) return;
    const request = readListRequest(requestBody);
    const { searchKey, page } = request;
    const call: ListCall = { id, phase, startedAt, endedAt, searchKey, page };
    if (response && !request.isLiveMarket) {
      // A list that the tap kept may be hours old.
      const age = Math.max(0, Math.round(performance.now() - (endedAt ?? Infinity)));
      const read = readListResponse(response, request, Date.now() - age);
      if ("failure" in read) call.refusal = read;
      else Object.assign(call, { list: read, page: read.page });
      if (call.refusal?.failure === "unreadable") call.unknownKeys = outerKeys(response.text);
    }

    const calls = this.calls.filter((other) => other.id !== id);
    if (!request.isLiveMarket) calls.push(call);
    this.calls = calls.sort((a, b) => a.id - b.id).slice(-KEPT_CALLS);
    this.exchanges = this.calls
      .slice(-KEPT_EXCHANGES)
      .flatMap((each) => [exchange, ...this.exchanges].find((kept) => kept.id === each.id) ?? []);
    this.changes.announce();
  }
}
