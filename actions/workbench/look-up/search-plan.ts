import type { Clues } from "~lib/look-up/matching/evidence";
import type { Directory, Sign } from "~lib/look-up/matching/identify";
import { LeadingSign } from "~lib/look-up/matching/leading-sign";
import { createQueue } from "~lib/util/queue";

/** Beside the one search that a line needs, this many lines may have one that is only a hope. */
const SPARE_SEARCHES_PER_LINE = 0.1;
/** For the profiles that check the last hits. It is shorter than the gap between two searches. */
const PROFILE_WAIT_MS = 1000;

type Searches = Omit<Directory, "profile">;

/** Which searches of a look-up go first, and which are left out. Searches set its speed. */
export class SearchPlan {
  /** Searches that wait for their turn here, and so are unknown to the runner. */
  heldBack = 0;
  private spare: number;
  private readonly leadingSign = new LeadingSign();
  private readonly inTurn = createQueue();
  private readonly firstSearches: Promise<unknown>[] = [];
  private readonly inquiries: Promise<unknown>[] = [];
  private searchedOnce: Promise<unknown> | undefined;
  private identified: Promise<unknown> | undefined;

  constructor(lineCount: number) {
    this.spare = Math.floor(lineCount * SPARE_SEARCHES_PER_LINE);
  }

  /** Runs the inquiry for one line, with its share of the searches. */
  inquire<Result>(
    clues: Clues,
    ask: Directory["search"],
    inquiry: (searches: Searches) => Promise<Result>,
  ): Promise<Result> {
    const asked = new Set<string>();
    let paid = 1;
    const search: Directory["search"] = (keyword) => {
      asked.add(keyword);
      for (; paid < asked.size; paid++) this.spare--;
      return ask(keyword);
    };
    const canSpareSearch = async (): Promise<boolean> => {
      if (this.spare <= 0) return false;
      // Only then is it known how many second searches the other lines need.
      await this.afterFirstSearches();
      if (this.spare <= 0) return false;
      this.spare--;
      paid++;
      return true;
    };
    const first = this.searchFirst(clues, search);
    const result = first.then((leadingSign) => inquiry({ search, canSpareSearch, leadingSign }));
    this.firstSearches.push(first);
    this.inquiries.push(result);
    return result;
  }

  /** A search by name may bring the figures that a search by id is for. */
  async afterInquiries(): Promise<void> {
    if (this.inquiries.length === 0) return;
    this.heldBack++;
    await (this.identified ??= Promise.allSettled(this.inquiries));
    this.heldBack--;
  }

  private afterFirstSearches(): Promise<unknown> {
    return (this.searchedOnce ??= Promise.allSettled(this.firstSearches).then(
      () => new Promise((resolve) => setTimeout(resolve, PROFILE_WAIT_MS)),
    ));
  }

  /** Lines with a choice of signs take turns, so that each learns from those before it. */
  private searchFirst(clues: Clues, search: Directory["search"]): Promise<Sign> {
    if (!clues.douyinNumber || !clues.name) return this.leadingSign.search(clues, search);
    this.heldBack++;
    return this.inTurn(() => {
      this.heldBack--;
      return this.leadingSign.search(clues, search);
    });
  }
}
