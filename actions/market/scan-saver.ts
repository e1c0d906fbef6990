import { explainError } from "~lib/errors/explain";
import type { Output, SavedScan, ScanHead, ScanUpdate } from "~lib/library/saved-scan";
import { ask, askIfPossible } from "~lib/messaging/ask";
import { hasAnyRate, toRateResult } from "~lib/rates/state";
import { isFresh, rateKey, type RateKey, type RateResult, type Period } from "~lib/rates/types";
import { firstMissingPage, type Pages } from "~lib/scan/coverage";
import type { StopCause } from "~lib/scan/interruption";
import { isTooShort, shortfallOf } from "~lib/scan/site-count";
import { onAbort } from "~lib/util/abort";
import { keywordOf, type ListPage } from "~lib/xingtu/list-api";

import { subscribeToStores } from "~stores/create-store";
import { useCreators } from "~stores/creators";
import { useScan } from "~stores/market/scan";

const SAVE_EVERY_MS = 1000;

/** What the worker has been sent of one scan. */
interface Sent {
  head?: string;
  pages: Set<ListPage>;
  results: Map<RateKey, RateResult>;
}

function nothingSent(): Sent {
  return { pages: new Set(), results: new Map() };
}

/** A saved scan shows what it saw: a later reading takes the place only of what has lapsed. */
function isNews(result: RateResult, sent: RateResult | undefined): boolean {
  if (!sent) return true;
  if ("failure" in sent) return !("failure" in result) || result.failure !== sent.failure;
  if ("failure" in result || result.at === sent.at) return false;
  return !isFresh(sent.at) || !hasAnyRate(sent.figures);
}

/** Saves one scan of one search and period as it goes, sending only what is new. */
export class ScanSaver {
  private id: string = crypto.randomUUID();
  private pages: Pages = new Map();
  private unfinished: StopCause | undefined;
  private waiting: Output | undefined;
  private startedAt: number | undefined;
  private sent = nothingSent();
  private isRunning = false;
  /** Two searches fit the first page, and only a turn tells which of them this is. */
  private hasRivalSearch = false;
  private state: "saving" | "failed" | "deleted" = "saving";
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly searchKey: string,
    private readonly period: Period,
    private readonly onOutcome: (id: string, failure: string | undefined) => void,
    private readonly closed: AbortSignal,
  ) {
    const unsubscribe = subscribeToStores(() => this.follow());
    window.addEventListener("pagehide", () => this.save(), { signal: closed });
    onAbort(closed, () => {
      unsubscribe();
      this.save();
    });
  }

  /** Goes on with a saved scan. */
  adopt({ head, startedAt, results }: SavedScan, pages: Pages): void {
    const { id, unfinished, waiting } = head;
    Object.assign(this, { id, unfinished, waiting, startedAt, pages });
    this.sent = {
      head: JSON.stringify(this.head()),
      pages: new Set(pages.values()),
      results: new Map(results),
    };
  }

  begin(hasRivalSearch: boolean): void {
    this.isRunning = true;
    this.hasRivalSearch = hasRivalSearch;
    this.state = "saving";
  }

  /** A whole part of a wider scan does not make that scan whole. */
  end(cause: StopCause | undefined, isPart: boolean): void {
    this.isRunning = this.hasRivalSearch = false;
    this.unfinished = cause ?? (isPart ? this.unfinished : undefined);
    this.savePages();
  }

  /** Saves the pages that the stores hold now. */
  savePages(): void {
    if (this.closed.aborted) return;
    this.takePages();
    this.state = "saving";
    this.save(true);
  }

  private takePages(): void {
    const { pages, waiting, scannedAt } = useScan.getState();
    Object.assign(this, { pages, waiting, startedAt: scannedAt });
  }

  private follow(): void {
    if (this.isRunning) this.takePages();
    if (this.pages.size > 0 && this.state === "saving")
      this.timer ??= setTimeout(() => this.save(), SAVE_EVERY_MS);
  }

  private head(): ScanHead {
    const unfinished = this.isRunning
      ? "reloaded"
      : (this.unfinished ?? (isTooShort(shortfallOf(this.pages)) ? "shortfall" : undefined));
    return {
      id: this.id,
      kind: "search",
      keyword: keywordOf(this.searchKey),
      window: this.period,
      unfinished,
      waiting: unfinished && this.waiting,
      hasMorePages: !unfinished && firstMissingPage(this.pages, Infinity) !== undefined,
    };
  }

  private takeNewResults(): ScanUpdate["results"] {
    const { rates } = useCreators.getState();
    const results: ScanUpdate["results"] = [];
    for (const { id } of [...this.pages.values()].flatMap(({ creators }) => creators)) {
      const key = id === undefined ? undefined : rateKey(this.period, id);
      const result = key && toRateResult(rates.get(key));
      if (!key || !result || !isNews(result, this.sent.results.get(key))) continue;
      this.sent.results.set(key, result);
      results.push([key, result]);
    }
    return results;
  }

  private takeUpdate(): ScanUpdate | undefined {
    const { sent } = this;
    const head = this.head();
    const pages = [...this.pages.values()].filter((page) => !sent.pages.has(page));
    const update: ScanUpdate = {
      head,
      // Another tab may have carried the scan further.
      keepsHead: pages.length === 0 && sent.head === JSON.stringify(head),
      startedAt: this.startedAt,
      // A request that could not be read names no search, so its scan is never reused.
      searchKey: this.searchKey || undefined,
      pages,
      results: this.takeNewResults(),
    };
    pages.forEach((page) => sent.pages.add(page));
    sent.head = JSON.stringify(head);
    return update.results.length > 0 || !update.keepsHead ? update : undefined;
  }

  /** `isAskedFor` tells a job from a stray answer, which must not bring a deleted scan back. */
  private save(isAskedFor = this.isRunning): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.state === "deleted" || this.pages.size <= Number(this.hasRivalSearch)) return;
    const update = this.takeUpdate();
    if (update) void this.send(update, isAskedFor);
  }

  private async send(update: ScanUpdate, isAskedFor: boolean): Promise<void> {
    const { sent } = this;
    let outcome = await askIfPossible("saveScan", update);
    // The worker may have been stopped with it in its hands. An older head must not follow a newer.
    outcome ??= await ask("saveScan", {
      ...update,
      head: { ...this.head(), id: update.head.id },
    }).catch((error: unknown) => ({ isSaved: false, error: String(error) }));
    if (sent !== this.sent) return;
    if (!outcome.isGone)
      this.onOutcome(this.id, outcome.isSaved ? undefined : explainError(outcome.error));
    if (outcome.isSaved) return;

    // Everything is sent again, since it is not known what arrived.
    this.sent = nothingSent();
    if (!outcome.isGone) return void (this.state = "failed");
    this.id = crypto.randomUUID();
    if (!isAskedFor && !this.isRunning) this.state = "deleted";
    else if (!this.closed.aborted) this.save();
  }
}
