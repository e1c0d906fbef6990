import { makeBundle } from "~lib/diagnostics/make-bundle";
import { saveFile } from "~lib/export/save-file";
import { askIfPossible } from "~lib/messaging/ask";
import type { StopCause } from "~lib/scan/interruption";
import { t } from "~lib/text";
import { findGrid, type GridProblem } from "~lib/xingtu/grid";
import type { ListCall, ListFeed } from "~lib/xingtu/list-feed";
import { findAll } from "~lib/xingtu/page";
import { sitePager } from "~lib/xingtu/pager";
import { SELECTORS } from "~lib/xingtu/selectors";

import { useScan } from "~stores/market/scan";
import { useScreen, type ScreenProblem } from "~stores/market/screen";

import { diagnose, type Diagnosis } from "../diagnose";

const REPORTED_CALLS = 8;

/** With what was recognised of the market page. */
export interface SelfCheck extends Diagnosis {
  list: {
    creators: number | undefined;
    withoutId: number | undefined;
    problem: ScreenProblem | undefined;
    refusal: StopCause | undefined;
    recentCalls: Record<string, unknown>[];
  };
  grid: { problem: GridProblem | undefined; rows: number; uncertainRows: number };
  pager: { isFound: boolean; activePage: number | undefined };
  selectorMatches: Record<string, number>;
  scanStop: StopCause | undefined;
}

export async function runSelfCheck(calls: ListCall[]): Promise<SelfCheck> {
  const diagnosis = await diagnose();
  const { rows, list, problem, refusal } = useScreen.getState();
  const grid = findGrid();
  const searches = [...new Set(calls.map((call) => call.searchKey))];
  return {
    ...diagnosis,
    list: {
      creators: list?.creators.length,
      withoutId: list?.creators.filter(({ id }) => !id).length,
      problem,
      refusal,
      recentCalls: calls.slice(-REPORTED_CALLS).map((call) => ({
        search: searches.indexOf(call.searchKey) + 1,
        page: call.page,
        outcome: call.refusal?.failure ?? call.phase,
        creators: call.list?.creators.length,
        unknownKeys: call.unknownKeys,
      })),
    },
    grid: {
      problem: typeof grid === "string" ? grid : undefined,
      rows: rows.length,
      uncertainRows: rows.filter((row) => row === "uncertain").length,
    },
    pager: { isFound: sitePager.exists(), activePage: sitePager.activePage() },
    selectorMatches: Object.fromEntries(
      Object.entries(SELECTORS).map(([name, selector]) => [
        name,
        findAll(document, selector).length,
      ]),
    ),
    scanStop: useScan.getState().stop?.cause,
  };
}

export async function exportDiagnostics(feed: ListFeed): Promise<void> {
  const report = await runSelfCheck(feed.calls);
  const rates = await askIfPossible("readRatesReport", { withReplies: true });
  const bundle = makeBundle(report, feed, rates?.replies ?? []);
  saveFile(
    new Blob([JSON.stringify(bundle)], { type: "application/json" }),
    [t("bundleFileName")],
    "json",
  );
}
