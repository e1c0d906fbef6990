import { logError } from "~lib/errors/log";
import { explainError } from "~lib/errors/explain";
import { askIfPossible } from "~lib/messaging/ask";
import { SiteAsker, type LaneCounts } from "~lib/messaging/site-asker";
import type { PaceName } from "~lib/rates/pace";
import { gapIn, whyNotWhole, type Gap } from "~lib/scan/gaps";
import type { StopCause } from "~lib/scan/interruption";
import { secondsLeft, type Work } from "~lib/scan/progress";
import { onAbort } from "~lib/util/abort";
import { question, splitQuestion, type Result } from "~lib/xingtu/question";
import { resourceOf, type Kind, type ValueOf } from "~lib/xingtu/resources";

/** After a stop or a halt it never resolves. `isOptional`: the job is whole without this answer. */
export type Ask = <K extends Kind>(
  kind: K,
  subject: string,
  options?: { isOptional?: boolean },
) => Promise<Result<ValueOf<K>>>;

/** The work for one line or creator. It may be run again, and then mostly meets the cache. */
export type Task = (ask: Ask) => Promise<void>;

export interface Progress {
  /** In tasks. */
  done: number;
  total: number;
  secondsLeft: number;
  /** The site has asked for a pause. */
  isPaused: boolean;
}

export interface FillOptions {
  signal: AbortSignal;
  /** Cached answers from before this time are asked for again. To continue, give the same time. */
  freshSince?: number | undefined;
  /** False for work that the user did not start in order to get past a halt. */
  liftsHalt?: boolean;
  /** True where the answers are of use even if they cannot be stored as facts. */
  mayGoUnstored?: boolean;
  onProgress?: (progress: Progress) => void;
}

export interface Filled {
  /** Why the job is not whole: it was cut short, or met an outage or unconfirmed answers. */
  unfinished: StopCause | undefined;
  /** The tasks that were cut short or lack an answer. A whole job may have a few that failed. */
  rest: Task[];
  /** With `notStored`: why, in the user's words. */
  saveFailure?: string | undefined;
}

const PROGRESS_EVERY_MS = 200;

/** An id that the site does not know needs no other answer. */
async function runTask(task: Task, asker: SiteAsker): Promise<Gap[]> {
  const gaps: Gap[] = [];
  const unknownIds = new Set<string>();
  await task(async (kind, subject, { isOptional = false } = {}) => {
    const key = question(kind, subject);
    const result = await asker.ask(key);
    const gap = gapIn(key, result);
    if (gap && !isOptional) gaps.push(gap);
    if (!gap && "failure" in result && result.failure === "notFound") unknownIds.add(subject);
    return result as Result<never>;
  });
  return gaps.filter(({ key }) => !unknownIds.has(splitQuestion(key).subject));
}

/** Whether the site has since delivered something that the worker can check this question by. */
function canBeConfirmed({ key, cause }: Gap, { answered }: SiteAsker): boolean {
  if (cause !== "unconfirmed") return false;
  const resource = resourceOf(key);
  if (resource.emptiness !== "notFound") return answered.has(resource);
  return [...answered.keys()].some(({ lane }) => lane === resource.lane);
}

const asWork = ({ creator, search }: LaneCounts): Work => ({ creators: creator, pages: search });

/**
 * Runs the tasks side by side from one of the extension's own pages, under a scan's queue, pace,
 * cache and halts. To continue, fill the rest.
 */
export async function fill(tasks: Task[], options: FillOptions): Promise<Filled> {
  const { signal, freshSince, liftsHalt = true, mayGoUnstored, onProgress } = options;
  const ended = new AbortController();
  const end = (cause: StopCause | "done"): void => ended.abort(cause);
  let saveFailure: string | undefined;
  function onNotStored(error: unknown): void {
    if (mayGoUnstored) return;
    saveFailure = explainError(error);
    end("notStored");
  }
  const asker = new SiteAsker({ freshSince, liftsHalt, onHalt: end, onNotStored }, ended.signal);
  const gapsOfEnded = new Map<Task, Gap[]>();

  async function run(task: Task): Promise<void> {
    try {
      const gaps = await runTask(task, asker);
      if (ended.signal.reason !== "notStored") gapsOfEnded.set(task, gaps);
    } catch (error) {
      logError("filling", error);
      gapsOfEnded.delete(task);
    }
  }

  async function runAll(): Promise<void> {
    await Promise.all(tasks.map(run));
    const again = tasks.filter((task) => {
      const gaps = gapsOfEnded.get(task)?.filter((gap) => canBeConfirmed(gap, asker)) ?? [];
      for (const { key } of gaps) asker.forget(key);
      return gaps.length > 0;
    });
    await Promise.all(again.map(run));
    end("done");
  }

  let pace: PaceName = "standard";
  const startedAt = performance.now();
  function report(): void {
    const elapsed = (performance.now() - startedAt) / 1000;
    const seconds = secondsLeft(pace, elapsed, asWork(asker.requested), asWork(asker.waiting));
    const { isPaused } = asker;
    onProgress?.({ done: gapsOfEnded.size, total: tasks.length, secondsLeft: seconds, isPaused });
  }

  const ending = new Promise<void>((resolve) => onAbort(ended.signal, resolve));
  onAbort(signal, () => end("stopped"));
  if (!signal.aborted) void runAll();
  if (onProgress) void askIfPossible("readPace", {}).then((chosen) => (pace = chosen ?? pace));
  const timer = setInterval(report, PROGRESS_EVERY_MS);
  // Chrome does not freeze a hidden tab that holds a lock. The work goes on without one too.
  navigator.locks?.request("sces-ask", { mode: "shared" }, () => ending).catch(() => undefined);
  await ending;
  clearInterval(timer);

  const reason = ended.signal.reason as StopCause | "done";
  if (reason !== "done") {
    // The answers that came before the end still reach their tasks.
    await asker.handedOut;
    await new Promise((resolve) => setTimeout(resolve));
  }
  const rest = tasks.filter((task) => gapsOfEnded.get(task)?.length !== 0);
  const haveAllEnded = tasks.every((task) => gapsOfEnded.has(task));
  if (!haveAllEnded)
    return { unfinished: reason === "done" ? "unexpected" : reason, rest, saveFailure };
  return { unfinished: whyNotWhole([...gapsOfEnded.values()].flat(), asker.answered), rest };
}
