import { recordFacts } from "~lib/creators/fact-store";
import { factsOfResult } from "~lib/creators/to-facts";
import { authorOf } from "~lib/rates/questions";
import { hasAnyRate } from "~lib/rates/state";
import type { RateKey, RateResult, Period } from "~lib/rates/types";
import { t } from "~lib/text";
import { useStatus } from "~stores/status";
import { isRunning, openListOf, useOpenList, type Refresh } from "~stores/workbench/shortlist";
import { notifyIn } from "~stores/workbench/tabs";

import { askSite } from "../ask-site";
import { reloadList } from "./open-list";

let running: AbortController | undefined;

function report(change: (refresh: Refresh) => Partial<Refresh>): void {
  useOpenList.setState(({ refresh }) => ({
    refresh: refresh && { ...refresh, ...change(refresh) },
  }));
}

async function store(period: Period, results: [RateKey, RateResult][]): Promise<void> {
  await recordFacts(results.map(([key, result]) => [authorOf(key), factsOfResult(period, result)]));
  const stored = new Set(results.map(([key]) => authorOf(key)));
  const empty = results.filter(([, result]) => "failure" in result || !hasAnyRate(result.figures));
  report(({ waiting, withoutRates }) => ({
    waiting: new Set([...waiting].filter((id) => !stored.has(id))),
    withoutRates: withoutRates + empty.length,
  }));
}

async function askAgain(
  { period, waiting }: Refresh,
  job: AbortController,
): Promise<Refresh["endedBy"]> {
  const writes: Promise<void>[] = [];
  const cause = await askSite(
    {
      period,
      rateIds: [...waiting],
      skipsCache: true,
      // Answers that cannot be stored are not worth the account's requests.
      onRates: (results) => writes.push(store(period, results).catch(() => job.abort("notStored"))),
      onPause: (isPaused) => report(() => ({ isPaused })),
    },
    job.signal,
  );
  await Promise.all(writes);
  return job.signal.reason === "notStored" ? "notStored" : cause;
}

async function run(refresh: Refresh): Promise<void> {
  if (isRunning(useOpenList.getState().refresh)) return;
  running = new AbortController();
  useStatus.setState({ notice: undefined });
  useOpenList.setState({ refresh: { ...refresh, endedBy: undefined } });
  const endedBy = await askAgain(refresh, running).catch(() => "notStored" as const);
  await reloadList();
  if (endedBy) return report(() => ({ endedBy }));

  const { total, waiting, withoutRates } = useOpenList.getState().refresh ?? refresh;
  useOpenList.setState({ refresh: undefined });
  const done = t("refreshDone", { count: total - waiting.size - withoutRates });
  if (withoutRates === 0) notifyIn("shortlists", "success", done);
  else notifyIn("shortlists", "warning", done + t("refreshWithoutRates", { count: withoutRates }));
}

export async function refreshOpenList(): Promise<void> {
  const list = openListOf();
  const waiting = new Set(useOpenList.getState().members?.map(({ id }) => id));
  if (!list) return;
  await run({
    listId: list.id,
    period: list.period,
    total: waiting.size,
    waiting,
    withoutRates: 0,
  });
}

export async function carryOnRefresh(): Promise<void> {
  const { refresh } = useOpenList.getState();
  if (refresh) await run(refresh);
}

export function stopRefresh(): void {
  running?.abort();
}
