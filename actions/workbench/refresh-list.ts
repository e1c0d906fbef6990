import { readMembers, updateRates } from "~lib/library/shortlists";
import { authorOf } from "~lib/rates/questions";
import { hasAnyRate } from "~lib/rates/state";
import type { RateKey, RateResult, Period } from "~lib/rates/types";
import { t } from "~lib/text";
import { useStatus } from "~stores/status";
import { isRunning, useOpenList, type Refresh } from "~stores/workbench/shortlist";
import { notifyIn } from "~stores/workbench/tabs";

import { askSite } from "../ask-site";
import { reloadList } from "./open-list";

let running: AbortController | undefined;

function report(change: (refresh: Refresh) => Partial<Refresh>): void {
  useOpenList.setState(({ refresh }) => ({
    refresh: refresh && { ...refresh, ...change(refresh) },
  }));
}

async function store(
  listId: string,
  window: Period,
  results: [RateKey, RateResult][],
): Promise<void> {
  const answers = results.map(([key, result]) => ({ id: authorOf(key), window, result }));
  await updateRates(listId, answers);
  const stored = new Set(answers.map(({ id }) => id));
  const empty = results.filter(([, result]) => "failure" in result || !hasAnyRate(result.figures));
  report(({ waiting, withoutRates }) => ({
    waiting: new Set([...waiting].filter((id) => !stored.has(id))),
    withoutRates: withoutRates + empty.length,
  }));
}

/** Each member is asked for over the window that their rates already have. */
async function askAgain(
  { listId, waiting }: Refresh,
  job: AbortController,
): Promise<Refresh["endedBy"]> {
  const members = (await readMembers(listId)).filter(({ creator }) => waiting.has(creator.id));
  for (const window of new Set(members.map((member) => member.window))) {
    const writes: Promise<void>[] = [];
    const cause = await askSite(
      {
        period: window,
        rateIds: members.filter((one) => one.window === window).map(({ creator }) => creator.id),
        skipsCache: true,
        // Answers that cannot be stored are not worth the account's requests.
        onRates: (results) =>
          writes.push(store(listId, window, results).catch(() => job.abort("notStored"))),
        onPause: (isPaused) => report(() => ({ isPaused })),
      },
      job.signal,
    );
    await Promise.all(writes);
    if (job.signal.reason === "notStored") return "notStored";
    if (cause) return cause;
  }
  return undefined;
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
  const { listId, members = [] } = useOpenList.getState();
  const waiting = new Set(members.map(({ creator }) => creator.id));
  if (listId) await run({ listId, total: waiting.size, waiting, withoutRates: 0 });
}

export async function carryOnRefresh(): Promise<void> {
  const { refresh } = useOpenList.getState();
  if (refresh) await run(refresh);
}

export function stopRefresh(): void {
  running?.abort();
}
