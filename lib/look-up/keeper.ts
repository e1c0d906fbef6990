import type { WholeScan } from "~lib/library/read-scans";
import { saveScan, saveTicks } from "~lib/library/save-scan";
import type { ScanUpdate } from "~lib/library/saved-scan";
import { rateKey, splitRateKey, type RateResult } from "~lib/rates/types";
import type { StopCause } from "~lib/scan/interruption";
import { sameItems } from "~lib/util/memoize";
import { createQueue } from "~lib/util/queue";
import type { Creator } from "~lib/xingtu/creator";

import { LookUp } from "./look-up";

const PAGE_SIZE = 100;

/** Saves a look-up as a scan, writing only what changed since the last save that succeeded. */
export class Keeper {
  private readonly inOrder = createQueue();
  private savedCreators: Creator[] = [];
  private savedResults = new Map<string, RateResult>();

  constructor(
    private readonly lookUp: LookUp,
    private readonly label: string,
    private id: string = crypto.randomUUID(),
  ) {}

  /** Tells whether it is stored. */
  save(unfinished: StopCause | undefined): Promise<boolean> {
    return this.inOrder(async () => {
      const outcome = await this.write(unfinished);
      if (!outcome.isGone) return outcome.isSaved;
      this.id = crypto.randomUUID();
      this.savedCreators = [];
      this.savedResults = new Map();
      return (await this.write(unfinished)).isSaved;
    });
  }

  saveTicks(keys: Iterable<string>): Promise<void> {
    return this.inOrder(() => saveTicks(this.id, [...keys]));
  }

  private async write(unfinished: StopCause | undefined): ReturnType<typeof saveScan> {
    const { period } = this.lookUp;
    const creators = this.lookUp.rows().map(({ creator }) => creator);
    const results = new Map(this.lookUp.results);
    const outcome = await saveScan({
      head: {
        id: this.id,
        kind: "lookup",
        keyword: this.label,
        window: period,
        unfinished,
        hasMorePages: false,
      },
      pages: this.changedPages(creators),
      results: [...results]
        .filter(([id, result]) => this.savedResults.get(id) !== result)
        .map(([id, result]) => [rateKey(period, id), result]),
    });
    if (outcome.isSaved) [this.savedCreators, this.savedResults] = [creators, results];
    return outcome;
  }

  private changedPages(all: Creator[]): ScanUpdate["pages"] {
    const pages: ScanUpdate["pages"] = [];
    for (let start = 0; start < all.length; start += PAGE_SIZE) {
      const end = start + PAGE_SIZE;
      const creators = all.slice(start, end);
      if (sameItems(creators, this.savedCreators.slice(start, end))) continue;
      const [page, total] = [end / PAGE_SIZE, all.length];
      pages.push({ page, pageSize: PAGE_SIZE, total, hasMore: end < total, creators });
    }
    return pages;
  }
}

/** The user's file is not stored, so the lines come back without their places in it. */
export function reviveLookUp({ head, pages, results }: WholeScan): LookUp {
  const creators = pages.flatMap((page) => page.creators);
  const lines = creators.map(({ id, name, problem }, row) =>
    id
      ? { sheet: 0, row, text: id, id, name: problem && name }
      : { sheet: 0, row, text: name, problem },
  );
  const lookUp = new LookUp(lines, head.window);
  for (const creator of creators) {
    if (!creator.id) continue;
    if (creator.problem) lookUp.addProfile(creator.id, { failure: "notFound" });
    else if (creator.name) lookUp.addCreator(creator.id, creator);
  }
  for (const [key, result] of results) lookUp.addResult(splitRateKey(key).authorId, result);
  return lookUp;
}
