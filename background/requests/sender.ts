import { logError } from "~lib/errors/log";
import type { Failure } from "~lib/rates/types";
import { splitQuestion, type Question, type Reply } from "~lib/xingtu/question";
import type { Resource } from "~lib/xingtu/resources/resource";
import { MARKET_URL } from "~lib/xingtu/routes";
import type { requestSite, SiteRequest } from "~lib/xingtu/site-request";
import type { SiteResponse } from "~lib/xingtu/site-response";

import type { Attempt, Outcome } from "./attempt";
import type { requestByOpenTab } from "./open-tabs";
import type { ResourceStates } from "./resource-state";
import type { Tab } from "./tab";
import type { Transport } from "./transport-choice";

const LOGGED_REPLIES = 8;
const LOGGED_FAILURES = 10;
const LOGGED_CHARACTERS = 16_000;
/** The reason given when a request is aborted because nobody waits for it. */
export const CANCELLED = "cancelled";

interface Routes {
  byWorker: typeof requestSite;
  byOpenTab: typeof requestByOpenTab;
}

/** For the self-check and its file, oldest first. Only of resources that log their replies. */
export interface ReplyLog {
  replies: { key: Question; path: string; via: Transport; response: SiteResponse }[];
  failures: { path: string; failure: Failure }[];
}

function toRequest({ key, endpoint }: Attempt): SiteRequest {
  const { query, body } = endpoint.request(splitQuestion(key));
  const path = query ? `${endpoint.path}?${new URLSearchParams(query)}` : endpoint.path;
  return { path, body: body && JSON.stringify(body) };
}

function read({ key, resource, endpoint }: Attempt, response: SiteResponse): Reply {
  try {
    return endpoint.read(response, splitQuestion(key));
  } catch (error) {
    logError(`reading ${resource.name}`, error);
    return { failure: "unexpected" };
  }
}

/** Takes one request to the site, by the worker or by a tab, and reads what comes back. */
export class Sender {
  log: ReplyLog = { replies: [], failures: [] };

  constructor(
    private readonly states: ResourceStates,
    private readonly routes: Routes,
  ) {}

  /** The worker's cookies are those of the ordinary profile, which may be another login. */
  asksForItself({ info }: Tab, resource: Resource): boolean {
    const { via } = this.states.of(resource).transport.state;
    return info.origin !== undefined && (info.isIncognito || via === "tab");
  }

  async send(tab: Tab, attempt: Attempt, signal: AbortSignal): Promise<Outcome> {
    const [via, response] = await this.route(tab, attempt, signal);
    const isTimeout = response.status === 0 && !response.redirected && signal.aborted;
    const reply: Reply = isTimeout ? { failure: "timeout" } : read(attempt, response);
    if (attempt.resource.logsReplies && signal.reason !== CANCELLED) {
      const { path } = attempt.endpoint;
      const { replies, failures } = this.log;
      const cut = { ...response, text: response.text.slice(0, LOGGED_CHARACTERS) };
      if (!isTimeout) replies.push({ key: attempt.key, path, via, response: cut });
      if ("failure" in reply) failures.push({ path, failure: reply.failure });
      this.log = {
        replies: replies.slice(-LOGGED_REPLIES),
        failures: failures.slice(-LOGGED_FAILURES),
      };
    }
    return { via, hasTab: !tab.foundNoSiteTab, reply };
  }

  private async route(
    tab: Tab,
    attempt: Attempt,
    signal: AbortSignal,
  ): Promise<[Transport, SiteResponse]> {
    const request = toRequest(attempt);
    const { transport } = this.states.of(attempt.resource);
    if (this.asksForItself(tab, attempt.resource)) return ["tab", await tab.fetch(request, signal)];
    if (transport.state.via === "tab") {
      const response = await this.routes.byOpenTab(request, signal);
      tab.foundNoSiteTab = !response;
      if (response) return ["tab", response];
      transport.leaveTabs();
    }
    const origin = tab.info.origin ?? new URL(MARKET_URL).origin;
    return ["worker", await this.routes.byWorker(origin, request, signal)];
  }
}
