import { hasAnyRate } from "~lib/rates/state";
import { t } from "~lib/text";
import { useStatus } from "~stores/status";
import { isRunning, openListOf, useOpenList, type Refresh } from "~stores/workbench/shortlist";
import { notifyIn } from "~stores/workbench/tabs";

import { fill, type Task } from "../fill";
import { reloadList } from "./open-list";

let running: AbortController | undefined;

function report(change: (refresh: Refresh) => Partial<Refresh>): void {
  useOpenList.setState(({ refresh }) => ({
    refresh: refresh && { ...refresh, ...change(refresh) },
  }));
}

async function askAgain(
  { period, waiting }: Refresh,
  signal: AbortSignal,
): Promise<Refresh["endedBy"]> {
  const results = new Map<string, boolean>();
  const tasks = new Map<Task, string>();
  for (const id of waiting) {
    tasks.set(async (ask) => {
      const result = await ask(`${period}`, id);
      results.set(id, "value" in result && hasAnyRate(result.value));
    }, id);
  }
  const { unfinished, rest } = await fill([...tasks.keys()], {
    signal,
    freshSince: Date.now(),
    onProgress: ({ isPaused }) =>
      report(() => ({ isPaused, waiting: new Set([...waiting].filter((id) => !results.has(id))) })),
  });
  const left = new Set(unfinished && rest.flatMap((task) => tasks.get(task) ?? []));
  const empty = [...results].filter(([id, hasRates]) => !hasRates && !left.has(id));
  report(({ withoutRates }) => ({ waiting: left, withoutRates: withoutRates + empty.length }));
  return unfinished;
}

async function run(refresh: Refresh): Promise<void> {
  if (isRunning(useOpenList.getState().refresh)) return;
  running = new AbortController();
  useStatus.setState({ notice: undefined });
  useOpenList.setState({ refresh: { ...refresh, endedBy: undefined } });
  const endedBy = await askAgain(refresh, running.signal);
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
