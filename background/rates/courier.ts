import type { LoggedReply } from "~lib/messaging/messages/rates";
import { readProfileResponse } from "~lib/xingtu/profile-api";
import { readRatesResponse } from "~lib/xingtu/rates-api";
import { MARKET_URL } from "~lib/xingtu/routes";
import type { requestSite, SiteRequest } from "~lib/xingtu/site-request";
import type { SiteResponse } from "~lib/xingtu/site-response";

import type { Outcome } from "./attempt";
import type { requestByOpenTab } from "./open-tabs";
import type { Tab } from "./tab";
import type { Transport, TransportChoice } from "./transport-choice";

const LOGGED_REPLIES = 8;
const LOGGED_CHARACTERS = 16_000;

interface Routes {
  byWorker: typeof requestSite;
  byOpenTab: typeof requestByOpenTab;
}

/** Takes one request to the site, by the worker or by a tab, and reads what comes back. */
export class Courier {
  /** The last rates replies, for the diagnostic file. */
  replies: LoggedReply[] = [];

  constructor(
    private readonly transport: TransportChoice,
    private readonly routes: Routes,
  ) {}

  /** The worker's cookies are those of the ordinary profile, which may be another login. */
  carriesItsOwn({ info }: Tab): boolean {
    return info.origin !== undefined && (info.isIncognito || this.transport.state.via === "tab");
  }

  async send(tab: Tab, request: SiteRequest, signal: AbortSignal): Promise<Outcome> {
    const [via, response] = await this.route(tab, request, signal);
    const hasTab = !tab.lacksCarrier;
    if (response.status === 0 && !response.redirected && signal.aborted)
      return { via, hasTab, reply: { failure: "timeout" } };
    if (request.endpoint === "profile")
      return { via, hasTab, reply: readProfileResponse(response) };

    const logged = { ...response, text: response.text.slice(0, LOGGED_CHARACTERS) };
    this.replies = [...this.replies, { ...request, via, response: logged }].slice(-LOGGED_REPLIES);
    return { via, hasTab, reply: readRatesResponse(response) };
  }

  private async route(
    tab: Tab,
    request: SiteRequest,
    signal: AbortSignal,
  ): Promise<[Transport, SiteResponse]> {
    if (this.carriesItsOwn(tab)) return ["tab", await tab.fetch(request, signal)];
    if (this.transport.state.via === "tab") {
      const response = await this.routes.byOpenTab(request, signal);
      tab.lacksCarrier = !response;
      if (response) return ["tab", response];
      this.transport.leaveTabs();
    }
    const origin = tab.info.origin ?? new URL(MARKET_URL).origin;
    return ["worker", await this.routes.byWorker(origin, request, signal)];
  }
}
