import { hasListFigures, hasPrices } from "~lib/creators/kinds";
import { hasAnyRate } from "~lib/rates/state";
import { t } from "~lib/text";
import { useStatus } from "~stores/status";
import { isRunning, openListOf, useOpenList, type Refresh } from "~stores/workbench/shortlist";
import { notifyIn } from "~stores/workbench/tabs";

import { askFigures } from "../ask-figures";
import { fill, type Ask, type Task } from "../fill";
import { reloadList } from "./open-list";

let running: AbortController | undefined;

function report(change: Partial<Refresh>): void {
  useOpenList.setState(({ refresh }) => ({ refresh: refresh && { ...refresh, ...change } }));
}

/** Gives whether the site delivered all that was asked for. */
async function askFor(ask: Ask, id: string, { period, scope }: Refresh): Promise<boolean> {
  const [rates, figures] = await Promise.all([
    ask(`${period}`, id),
    scope === "all" ? askFigures(ask, id) : undefined,
  ]);
  const { list, prices } = figures?.facts ?? {};
  const hasFigures = (list && hasListFigures(list.value)) || (prices && hasPrices(prices.value));
  return "value" in rates && hasAnyRate(rates.value) && (!figures || Boolean(hasFigures));
}

async function askAgain(refresh: Refresh, signal: AbortSignal): Promise<Refresh> {
  const { waiting, startedAt, lacking } = refresh;
  const delivered = new Map<string, boolean>();
  const tasks = new Map<Task, string>();
  for (const id of waiting)
    tasks.set(async (ask) => void delivered.set(id, await askFor(ask, id, refresh)), id);
  const { unfinished, rest, saveFailure } = await fill([...tasks.keys()], {
    signal,
    freshSince: startedAt,
    onProgress: ({ isPaused, secondsLeft }) => {
      const left = new Set([...waiting].filter((id) => !delivered.has(id)));
      report({ isPaused, secondsLeft, waiting: left });
    },
  });
  const left = new Set(unfinished && rest.flatMap((task) => tasks.get(task) ?? []));
  const short = [...delivered].filter(([id, isWhole]) => !isWhole && !left.has(id));
  return {
    ...refresh,
    waiting: left,
    lacking: lacking + short.length,
    endedBy: unfinished,
    saveFailure,
  };
}

async function run(refresh: Refresh): Promise<void> {
  if (isRunning(useOpenList.getState().refresh)) return;
  running = new AbortController();
  useStatus.setState({ notice: undefined });
  useOpenList.setState({ refresh: { ...refresh, endedBy: undefined } });
  const ended = await askAgain(refresh, running.signal);
  await reloadList();
  useOpenList.setState({ refresh: ended.endedBy && ended });
  if (ended.endedBy) return;

  const { total, lacking, scope } = ended;
  const done = t(`refreshDone_${scope}`, { count: total - lacking });
  if (lacking === 0) notifyIn("shortlists", "success", done);
  else notifyIn("shortlists", "warning", done + t(`refreshLacking_${scope}`, { count: lacking }));
}

export async function refreshOpenList(scope: Refresh["scope"]): Promise<void> {
  const list = openListOf();
  if (!list) return;
  const waiting = new Set(useOpenList.getState().members?.map(({ id }) => id));
  const { id: listId, period } = list;
  const startedAt = Date.now();
  await run({ listId, period, scope, startedAt, total: waiting.size, waiting, lacking: 0 });
}

export async function continueRefresh(): Promise<void> {
  const { refresh } = useOpenList.getState();
  if (refresh) await run(refresh);
}

export function stopRefresh(): void {
  running?.abort();
}
