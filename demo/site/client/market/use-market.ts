import { nextTick, onBeforeUnmount, shallowReactive } from "vue";
import { showError } from "../feedback";
import type { Row } from "../row";
import { switches } from "../switches";
import { loadList } from "./load-list";
import { FIRST_QUERY, type Query } from "./query";

const PAGER_REST_MS = 300;

export interface Market {
  /** What was last asked for, and what the controls show. */
  query: Query;
  /** What the rows answer. It falls behind `query` when a request fails. */
  answered: Query | undefined;
  rows: Row[];
  previousRows: Row[];
  total: number;
  loading: boolean;
  tierLimited: boolean;
  pagerResting: boolean;
}

export type Ask = (change: Partial<Query>) => void;

export function useMarket(live: boolean): { market: Market; ask: Ask } {
  const market = shallowReactive<Market>({
    query: FIRST_QUERY,
    answered: undefined,
    rows: [],
    previousRows: [],
    total: 0,
    loading: false,
    tierLimited: false,
    pagerResting: false,
  });
  let latest = 0;
  let restTimer: number | undefined;

  async function load(query: Query): Promise<void> {
    const ticket = ++latest;
    market.query = query;
    market.loading = true;
    const outcome = await loadList(query, live);
    if (ticket !== latest) return;
    market.loading = false;
    if (switches.pager === "briefly-disabled") restPager();
    if (outcome.kind === "failed") return showError(outcome.message);
    market.answered = query;
    market.previousRows = market.rows;
    market.tierLimited = outcome.kind === "tier-limit";
    market.rows = outcome.kind === "list" ? outcome.rows : [];
    if (outcome.kind === "list") market.total = outcome.total;
    nextTick(() => window.standIn.listsDrawn++);
  }

  function restPager(): void {
    market.pagerResting = true;
    clearTimeout(restTimer);
    restTimer = window.setTimeout(() => (market.pagerResting = false), PAGER_REST_MS);
  }

  const ask: Ask = (change) => void load({ ...market.query, page: 1, ...change });
  onBeforeUnmount(() => latest++);
  ask({});
  return { market, ask };
}
