import { logError } from "~lib/errors/log";
import { countCreators } from "~lib/look-up/line-keys";
import type { LookUpRow } from "~lib/look-up/look-up-row";
import type { Hit } from "~lib/look-up/matching/match";
import { askIfPossible } from "~lib/messaging/ask";
import { estimateSeconds } from "~lib/rates/pace";
import type { StopCause } from "~lib/scan/interruption";
import { sameItems } from "~lib/util/memoize";
import { changeLookUp, openLookUp, type OpenLookUp } from "~stores/workbench/look-up";

import { fill, type Progress } from "../../fill";
import { LookUpTasks } from "./look-up-tasks";
import { storeLookUp } from "./save-look-up";

const SAVE_EVERY_MS = 1000;

const runners = new Map<string, LookUpRunner>();

/** The asking for one look-up. A creator whom the user chooses meanwhile is a further job of it. */
class LookUpRunner {
  readonly stopper = new AbortController();
  private readonly jobs = new Map<LookUpTasks, Progress | undefined>();
  private readonly count: number;
  private readonly timer: ReturnType<typeof setInterval>;

  constructor(
    private readonly open: OpenLookUp,
    /** Why rows that these jobs leave alone are unanswered. */
    private cause: StopCause | undefined,
  ) {
    const { head, lookUp, list } = open;
    this.count = countCreators(list.lines);
    this.timer = setInterval(
      () => lookUp.unsaved.length > 0 && void storeLookUp(head.id),
      SAVE_EVERY_MS,
    );
    changeLookUp(head.id, {
      run: { done: 0, count: this.count, isPaused: false },
      rows: lookUp.rows(),
    });
    void storeLookUp(head.id);
  }

  async add(rows: LookUpRow[]): Promise<void> {
    const { head, lookUp } = this.open;
    const job = new LookUpTasks(lookUp, head.wantsPrices);
    this.jobs.set(job, undefined);
    const cause = await this.ask(job, rows).catch((error: unknown) => {
      logError("looking up", error);
      return "unexpected" as const;
    });
    this.cause = cause ?? this.cause;
    this.jobs.delete(job);
    if (this.jobs.size === 0) await this.end();
  }

  private async ask(job: LookUpTasks, rows: LookUpRow[]): Promise<StopCause | undefined> {
    const [tasks, pace] = await Promise.all([job.prepare(rows), askIfPossible("readPace", {})]);
    const onProgress = (progress: Progress): void => {
      const secondsLeft =
        progress.secondsLeft + estimateSeconds(pace ?? "standard", job.searches.heldBack, 0);
      this.jobs.set(job, { ...progress, secondsLeft });
      this.draw();
    };
    const { signal } = this.stopper;
    // The look-up keeps its own copy of the answers.
    return (await fill(tasks, { signal, onProgress, mayGoUnstored: true })).unfinished;
  }

  private draw(): void {
    const { head, lookUp } = this.open;
    const all = [...this.jobs.values()].flatMap((progress) => progress ?? []);
    const left = all.reduce((sum, { done, total }) => sum + total - done, 0);
    const run = {
      done: Math.max(0, this.count - left),
      count: this.count,
      secondsLeft: all.reduce((sum, { secondsLeft }) => sum + secondsLeft, 0),
      isPaused: all.some(({ isPaused }) => isPaused),
    };
    // New rows are ranked anew, which a long list should not be five times a second.
    const [rows, shown = []] = [lookUp.rows(), openLookUp(head.id)?.rows];
    changeLookUp(head.id, { run, rows: sameItems(rows, shown) ? shown : rows });
  }

  private async end(): Promise<void> {
    const { head, lookUp } = this.open;
    clearInterval(this.timer);
    runners.delete(head.id);
    const ending = { run: undefined, unfinished: lookUp.whyUnfinished(this.cause) };
    // 查询完成 is said only once it is stored.
    await storeLookUp(head.id, ending);
    changeLookUp(
      head.id,
      runners.has(head.id) ? { unfinished: ending.unfinished } : { ...ending, rows: lookUp.rows() },
    );
  }
}

function ask(open: OpenLookUp, rows: LookUpRow[], cause: StopCause | undefined): Promise<void> {
  const runner = runners.get(open.head.id) ?? new LookUpRunner(open, cause);
  runners.set(open.head.id, runner);
  return runner.add(rows);
}

/** Starts or continues a look-up, and asks again for what failed. */
export async function runLookUp(id: string): Promise<void> {
  const open = openLookUp(id);
  if (open?.isStarted && !open.run) await ask(open, open.lookUp.rows(), undefined);
}

/** Asks for these rows alone: a look-up that the user has stopped stays stopped. */
export async function runRows(id: string, rows: LookUpRow[]): Promise<void> {
  const open = openLookUp(id);
  if (open?.isStarted) await ask(open, rows, open.unfinished);
}

export function stopLookUp(id: string): void {
  runners.get(id)?.stopper.abort();
}

/** Without a hit, none of the candidates is meant. */
export async function chooseCreator(
  id: string,
  { lookUp: { line, place } }: LookUpRow,
  hit: Hit | undefined,
): Promise<void> {
  const { lookUp } = openLookUp(id) ?? {};
  if (!lookUp) return;
  lookUp.choose(line, hit);
  changeLookUp(id, { rows: lookUp.rows() });
  await runRows(id, [lookUp.rowAt(place) ?? []].flat());
}
