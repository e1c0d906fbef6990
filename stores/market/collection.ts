import { LOADING, UNCERTAIN } from "~lib/rates/state";
import type { Period } from "~lib/rates/types";
import type { Row, RowSet } from "~lib/results/row";
import {
  expectedPageCount,
  firstMissingPage,
  pagesWithin,
  uniqueCreators,
  type Pages,
} from "~lib/scan/coverage";
import type { StopCause } from "~lib/scan/interruption";
import type { Work } from "~lib/scan/progress";
import { readPageLimit, type PageLimit } from "~lib/scan/range";
import { findShortfall, isTooShort, type Shortfall } from "~lib/scan/site-count";
import { memoizeLast } from "~lib/util/memoize";
import { readCreator, type Creator } from "~lib/xingtu/creator";
import { keywordOf, SITE_RESULT_CAP, type ListPage } from "~lib/xingtu/list-api";

import { rateStateOf, useCreators, type Rates } from "../creators";
import { settledPages, useScan } from "./scan";
import { shownCreators, useScreen } from "./screen";
import { useStatus } from "../status";
import { useMarketView } from "./view";

interface Coverage {
  creators: Creator[];
  pageCount: number;
  hasAllPages: boolean;
  /** A guess, until all pages are there. */
  size: Work;
  /** The site has more creators for this search than it hands out. */
  isCapped: boolean;
  /** Fewer creators than the site counts, by however few. */
  shortfall: Shortfall | undefined;
}

interface Tally extends Coverage {
  rows: Row[];
  loading: number;
  failed: number;
  isComplete: boolean;
  /** More than a page of creators, and not one rate: the site may be holding back. */
  isAllUnconfirmed: boolean;
}

/** What has been gathered of the chosen range. */
export interface Collection extends Tally, Omit<RowSet, "isComplete"> {
  /** A scan has given results for this range, whole or not. */
  hasResults: boolean;
}

export function currentLimit(): PageLimit | undefined {
  const { range, drafts } = useMarketView.getState();
  return readPageLimit(range, drafts.pages);
}

/** Tells one range and period from another. */
export function currentScope(): string {
  const limit = currentLimit();
  const page = limit === "current" ? useScreen.getState().list?.page : "";
  return `${limit}${page}/${useMarketView.getState().period}`;
}

const cover = memoizeLast(
  (pages: Pages, limit: PageLimit | undefined, shown: ListPage | undefined): Coverage => {
    const isCurrent = limit === "current";
    const pageLimit = isCurrent ? 1 : (limit ?? 0);
    const within = isCurrent ? (shown ? [shown] : []) : pagesWithin(pages, pageLimit);
    const creators = uniqueCreators(within);
    const latest = within.at(-1) ?? shown;
    const hasAllPages =
      within.length > 0 && (isCurrent || firstMissingPage(pages, pageLimit) === undefined);
    const expectedPages =
      hasAllPages || !latest ? within.length : expectedPageCount(latest, pageLimit);
    const byPages = creators.length + (expectedPages - within.length) * (latest?.pageSize ?? 0);
    return {
      creators,
      pageCount: within.length,
      hasAllPages,
      size: {
        pages: expectedPages,
        creators: Math.max(creators.length, Math.min(byPages, latest?.total ?? byPages)),
      },
      isCapped: limit === Infinity && (latest?.total ?? 0) >= SITE_RESULT_CAP,
      shortfall:
        hasAllPages && !isCurrent ? findShortfall(within, pageLimit, creators.length) : undefined,
    };
  },
);

const tally = memoizeLast((coverage: Coverage, rates: Rates, period: Period): Tally => {
  const counts = { loading: 0, failed: 0, success: 0, missing: 0 };
  const rows = coverage.creators.map((creator) => {
    const row = { creator, period, rates: rateStateOf(rates, period, creator) };
    counts[row.rates.status]++;
    return row;
  });
  const { loading, failed } = counts;
  const isComplete = coverage.hasAllPages && loading === 0;
  const isAllUnconfirmed =
    coverage.pageCount > 1 &&
    counts.missing > 0 &&
    rows.every(({ rates: { status, isUnconfirmed } }) => isUnconfirmed ?? status === "failed");
  return { ...coverage, rows, loading, failed, isComplete, isAllUnconfirmed };
});

const label = memoizeLast(
  (
    counted: Tally,
    stop: StopCause | undefined,
    isScanned: boolean,
    isFilling: boolean,
    searchKey: string,
  ): Collection => {
    const { shortfall, isComplete, isAllUnconfirmed, hasAllPages, pageCount } = counted;
    const flaw = isAllUnconfirmed ? "withheld" : isTooShort(shortfall) ? "shortfall" : undefined;
    const unfinished = stop ?? (isComplete ? flaw : undefined);
    const hasPart = pageCount > 0 && (isFilling || unfinished !== undefined);
    const hasResults = isScanned && (hasAllPages || hasPart);
    return {
      ...counted,
      name: keywordOf(searchKey) || undefined,
      unfinished,
      isFilling,
      hasResults,
    };
  },
);

/** A halt fails the shown page's creators at once, so 当前页 would look complete with no scan. */
function haltWithin({ rows }: Tally): StopCause | undefined {
  const { halt } = useCreators.getState();
  const { isScanned, aside } = useScan.getState();
  // With a scan aside, the halt is that scan's.
  return halt && isScanned && !aside && rows.some(({ rates }) => rates.cause === halt)
    ? halt
    : undefined;
}

export function readCollection(): Collection {
  const { pages, stop, isScanned } = useScan.getState();
  const limit = currentLimit();
  // The page on screen changes at every turn, and matters only where nothing else is known.
  const shown = limit === "current" || pages.size === 0 ? useScreen.getState().list : undefined;
  const counted = tally(
    cover(pages, limit, shown),
    useCreators.getState().rates,
    useMarketView.getState().period,
  );
  const isThisRange = stop?.scope
    ? stop.scope === currentScope()
    : limit !== "current" && !counted.isComplete;
  const phase = useStatus.getState().job?.phase;
  const isFilling = phase === "scanning" || phase === "stopping" || phase === "retrying";
  return label(
    counted,
    (isThisRange ? stop?.cause : undefined) ?? haltWithin(counted),
    isScanned,
    isFilling,
    useScreen.getState().searchKey ?? "",
  );
}

/** An unfinished range is taken as it is, unless its scan ended before a reload. */
export function isGathered(): boolean {
  const { isComplete, unfinished, pageCount } = readCollection();
  const { stop } = useScan.getState();
  const isFromBefore = stop && !stop.scope && !isComplete;
  return unfinished ? !isFromBefore && pageCount > 0 : isComplete;
}

/** The page shows the last whole scan, because the one that was to replace it broke off. */
export function hasBrokenOffRescan(): boolean {
  return useScan.getState().aside?.isWhole === false && !readCollection().unfinished;
}

export function hasScanToContinue(): boolean {
  return Boolean(readCollection().unfinished ?? useScan.getState().waiting) || hasBrokenOffRescan();
}

/** The range, if an export would take it as it is, with no scan first. */
export function readGathered(): Collection | undefined {
  const collection = readCollection();
  return collection.hasResults && isGathered() ? collection : undefined;
}

export function showsTable(): boolean {
  return useMarketView.getState().mode === "all" && readCollection().hasResults;
}

/** The first page that the chosen range lacks. */
export function nextMissingPage(): number | undefined {
  const limit = currentLimit();
  return typeof limit === "number" ? firstMissingPage(settledPages(), limit) : undefined;
}

/** The failed creators whom 重试失败 asks for again. */
export function retryableCreators(): Creator[] {
  const { hasResults, creators } = readCollection();
  const { rates } = useCreators.getState();
  const { period } = useMarketView.getState();
  return [...(hasResults ? creators : []), ...shownCreators()].filter(
    (creator) => creator.id && rateStateOf(rates, period, creator).status === "failed",
  );
}

const NOBODY = readCreator(undefined, "");

/** The site's rows on screen, in its order. */
export function readShownRows(): Row[] {
  const { rates } = useCreators.getState();
  const { period } = useMarketView.getState();
  return useScreen
    .getState()
    .rows.map((row) =>
      typeof row === "string"
        ? { creator: NOBODY, period, rates: row === "waiting" ? LOADING : UNCERTAIN }
        : { creator: row, period, rates: rateStateOf(rates, period, row) },
    );
}
