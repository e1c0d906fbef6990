import type { Clues } from "./evidence";
import { linkOf, SHORT_LIST, type Directory, type Sign } from "./identify";
import { isSameName, spellingsOf } from "./names";

/** One miss is more likely a creator who is not on Xingtu. */
const MISSES_TO_DOUBT = 2;

class Tally {
  tries = 0;
  misses = 0;

  get missShare(): number {
    return this.misses / (this.tries || 1);
  }

  add(isMiss: boolean): void {
    this.tries++;
    if (isMiss) this.misses++;
  }
}

/**
 * Whether a line with both is searched for by its Douyin number or by its nickname first. The other
 * follows where the first proves nobody, so only the cost depends on it. The site may not find
 * numbers with letters, and a list's nicknames may be old: whichever has missed less leads.
 */
export class LeadingSign {
  private readonly byName = new Tally();
  private readonly byNumber = { digits: new Tally(), letters: new Tally() };

  /** Makes the line's first search, and says by which sign. */
  async search(clues: Clues, search: Directory["search"]): Promise<Sign> {
    const { douyinNumber, name = "", secUid } = clues;
    const [spelling] = spellingsOf(name);
    if (!douyinNumber || !spelling) {
      const keyword = douyinNumber ?? spelling ?? (secUid && linkOf(secUid));
      if (keyword) await search(keyword);
      return "douyinNumber";
    }
    const byNumber = this.byNumber[/\D/.test(douyinNumber) ? "letters" : "digits"];
    if (byNumber.misses >= MISSES_TO_DOUBT && this.byName.missShare < byNumber.missShare) {
      const hits = await search(spelling);
      if ("value" in hits) this.byName.add(!hits.value.some((hit) => isSameName(hit.name, name)));
      return "name";
    }
    const hits = await search(douyinNumber);
    if ("value" in hits) byNumber.add(hits.value.length === 0 || hits.value.length > SHORT_LIST);
    return "douyinNumber";
  }
}
