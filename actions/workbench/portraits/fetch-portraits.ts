import { hasCounts } from "~lib/portraits/counts";
import type { Part } from "~lib/portraits/parts";
import { usableRows, type Row, type UsableRow } from "~lib/results/row";
import { usePortraits, type PortraitsJob } from "~stores/workbench/portraits";
import { setNotice, useTabs } from "~stores/workbench/tabs";

import { loadParts } from "./load-parts";

export const MAX_PORTRAITS = 200;

let running: AbortController | undefined;

export function portraitPartsOf({ period, rates: { figures } }: UsableRow): Part[] {
  const lacksCounts = figures && !hasCounts(figures);
  return lacksCounts ? ["viewers", "videos", `counts${period}`] : ["viewers", "videos"];
}

async function run({ tab, rows, leftOut }: PortraitsJob): Promise<void> {
  if (running) return;
  const show = (state: Partial<PortraitsJob>): void =>
    usePortraits.setState({ job: { tab, rows, leftOut, ...state } });
  running = new AbortController();
  setNotice(tab, undefined);
  show({ progress: { done: 0, secondsLeft: 0, isPaused: false } });
  const { unfinished: cause, rest } = await loadParts(rows, {
    partsOf: portraitPartsOf,
    addsColumns: true,
    mayGoUnstored: true,
    signal: running.signal,
    onProgress: (progress) => show({ progress }),
  });
  running = undefined;
  show({ unfinished: cause && { cause, count: rest.length } });
}

/** For the first 200 of these rows. */
export function fetchPortraits(chosen: Row[]): Promise<void> {
  const { rows } = usableRows(chosen);
  const leftOut = Math.max(0, rows.length - MAX_PORTRAITS);
  return run({ tab: useTabs.getState().tab, rows: rows.slice(0, MAX_PORTRAITS), leftOut });
}

export async function continuePortraits(): Promise<void> {
  const { job } = usePortraits.getState();
  if (job) await run(job);
}

export function stopPortraits(): void {
  running?.abort();
}
