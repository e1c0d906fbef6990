import { rateKey, type RateKey } from "~lib/rates/types";
import type { Creator } from "~lib/xingtu/creator";

import type { ScanHead, ScanUpdate } from "./saved-scan";

type Line = Pick<Creator, "key" | "id">;

/** Counts what a scan holds as it grows, so that saving a page never reads the earlier ones. */
export class ScanTally {
  private readonly pages = new Map<number, Line[]>();
  private readonly timesSeen = new Map<string, number>();
  private readonly answered = new Set<RateKey>();

  add({ pages, results }: Pick<ScanUpdate, "pages" | "results">): this {
    for (const { page, creators } of pages) {
      const lines = creators.map(({ key, id, problem }) => ({ key, id: problem ? undefined : id }));
      this.see(this.pages.get(page) ?? [], -1);
      this.see(lines, 1);
      this.pages.set(page, lines);
    }
    for (const [key] of results) this.answered.add(key);
    return this;
  }

  get count(): number {
    return this.timesSeen.size;
  }

  get pageCount(): number {
    return this.pages.size;
  }

  hasGaps({ window, hasMorePages }: ScanHead): boolean {
    // The range 当前页 is the one that need not start at page 1.
    const isOnePage = hasMorePages && this.pageCount === 1;
    if (!isOnePage && Math.max(0, ...this.pages.keys()) > this.pageCount) return true;
    return [...this.pages.values()].some((lines) =>
      lines.some(({ id }) => id && !this.answered.has(rateKey(window, id))),
    );
  }

  private see(lines: Line[], change: number): void {
    for (const { key } of lines) {
      const times = (this.timesSeen.get(key) ?? 0) + change;
      if (times > 0) this.timesSeen.set(key, times);
      else this.timesSeen.delete(key);
    }
  }
}
