import type { RequestOf } from "~lib/messaging/protocol";
import { isRecord, parseJson } from "~lib/util/json";
import { readAuthorId } from "~lib/xingtu/creator";
import { readRatesResponse, readRatesUrl } from "~lib/xingtu/rates-api";
import { detailPageAuthorId } from "~lib/xingtu/routes";
import type { SiteResponse } from "~lib/xingtu/site-response";
import type { Exchange } from "~lib/xingtu/tap/protocol";

import { extractRates } from "./extract";

const TIMEOUT_MS = 10_000;
const ID_KEYS = ["author_id", "o_author_id", "star_id"];

interface Visit {
  routeKey: string;
  pageStarId: string;
  requestIds: Set<number>;
  timer: ReturnType<typeof setTimeout>;
  hasResult: boolean;
  hasMismatch: boolean;
}

interface Outlets {
  log: (result: Record<string, unknown>) => void;
  offerRates: (rates: RequestOf<"offerDetailRates">) => void;
}

function idsNamedIn(url: URL, holders: unknown[]): string[] {
  const values = ID_KEYS.flatMap((key) => [
    url.searchParams.get(key),
    ...holders.filter(isRecord).map((holder) => holder[key]),
  ]);
  return values.flatMap((value) => readAuthorId(value) ?? []);
}

/** Follows the user through detail pages, and gives one result for each visit. */
export class DetailVisits {
  private visit: Visit | undefined;
  private pathname: string | undefined;
  private pageUrl = "";
  private navigations = 0;
  private lastRequestId = 0;

  constructor(private readonly outlets: Outlets) {}

  navigate({ pathname, href }: Pick<URL, "pathname" | "href">): void {
    this.pageUrl = href;
    if (pathname === this.pathname) return;
    this.pathname = pathname;
    this.navigations++;
    clearTimeout(this.visit?.timer);
    this.visit = undefined;

    const pageStarId = detailPageAuthorId(pathname);
    if (!pageStarId) return;
    const timeOut = (): void =>
      this.log(visit, { success: false, stage: "timeout", reason: "no response held both rates" });
    const visit: Visit = {
      routeKey: `${pageStarId}::${pathname}::${this.navigations}`,
      pageStarId,
      requestIds: new Set(),
      timer: setTimeout(timeOut, TIMEOUT_MS),
      hasResult: false,
      hasMismatch: false,
    };
    this.visit = visit;
  }

  receive({ id, url, phase, response }: Exchange): void {
    const { visit } = this;
    // A request belongs to the visit during which it was first heard of.
    if (id > this.lastRequestId) visit?.requestIds.add(id);
    this.lastRequestId = Math.max(this.lastRequestId, id);
    if (phase === "sent" || phase === "arriving" || !visit?.requestIds.delete(id)) return;
    if (response?.status === 200) this.read(visit, new URL(url), response);
  }

  private read(visit: Visit, url: URL, response: SiteResponse): void {
    const request = readRatesUrl(url);
    if (visit.hasResult && !request) return;
    const body = parseJson(response.text);
    const found = extractRates(body);
    const named = idsNamedIn(url, [body, isRecord(body) && body.data, found?.holder]);
    const idMismatch = named.some((id) => id !== visit.pageStarId);

    const reply = request && !idMismatch ? readRatesResponse(response) : undefined;
    if (request && reply && "figures" in reply) {
      this.outlets.offerRates({ authorId: request.authorId, period: request.period, ...reply });
    }
    if (!found || visit.hasResult) return;

    const source = { stage: "captured", matchedRequestUrl: url.href };
    if (idMismatch) {
      if (!visit.hasMismatch)
        this.log(visit, {
          success: false,
          ...source,
          idMismatch,
          reason: "the reply names another creator",
        });
      visit.hasMismatch = true;
      return;
    }
    visit.hasResult = true;
    clearTimeout(visit.timer);
    this.log(visit, {
      success: true,
      ...source,
      rates: {
        singleVideoAfterSearchRate: found.single,
        personalVideoAfterSearchRate: found.personal,
      },
      extractorLevel: found.level,
      rawPathHints: found.paths,
    });
  }

  private log({ routeKey, pageStarId }: Visit, fields: Record<string, unknown>): void {
    const capturedAt = new Date().toISOString();
    this.outlets.log({ ...fields, routeKey, pageStarId, pageUrl: this.pageUrl, capturedAt });
  }
}
