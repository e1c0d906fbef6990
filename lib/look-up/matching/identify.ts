import type { Profile } from "~lib/creators/kinds";
import type { Creator } from "~lib/xingtu/creator";

import { weigh, type Candidate, type Clues } from "./evidence";
import { hasName, judge, judgeAmbiguousWord, provenBy, uncertain } from "./judge";
import type { AskFailure, Hit, Match } from "./match";
import { spellingsOf } from "./names";

type Answer<Value> = { value: Value } | { failure: AskFailure | "notFound" };

export type Sign = "douyinNumber" | "name";

/** The site, as far as finding a creator needs it. */
export interface Directory {
  search: (keyword: string) => Promise<Answer<Creator[]>>;
  profile: (id: string) => Promise<Answer<Profile>>;
  /** Whether one more search, which may be done without, still fits the look-up's allowance. */
  canSpareSearch: () => Promise<boolean>;
  /** Which to search for first, where the line has both. */
  leadingSign: Sign;
}

/** More hits than this are a general list, or a name that many imitate. */
export const SHORT_LIST = 5;
const CHECKED_OF_LONG_LIST = 3;
/** The site has no profile to give, however often it is asked. */
const LASTING_FAILURES = new Set(["notFound", "gone"]);

export function linkOf(secUid: string): string {
  return `https://www.douyin.com/user/${secUid}`;
}

/** The searches for one line, and the profiles that check their hits. */
class Inquiry {
  readonly candidates: Candidate[] = [];
  /** Hits for the Douyin number or homepage itself, which only a profile can confirm. */
  readonly unchecked: Candidate[] = [];
  failure: AskFailure | undefined;
  private readonly checked = new Set<Candidate>();

  constructor(
    private readonly clues: Clues,
    private readonly directory: Directory,
  ) {}

  get isProven(): boolean {
    return this.candidates.some((each) => provenBy(this.clues, each));
  }

  get hasNamed(): boolean {
    return this.candidates.some((each) => hasName(this.clues, each));
  }

  /** Gives the hits. Only the first page counts: later ones are further from the keyword. */
  async search(keyword: string): Promise<Candidate[]> {
    const answer = await this.directory.search(keyword);
    if ("failure" in answer) {
      if (answer.failure !== "notFound") this.failure ??= answer.failure;
      return [];
    }
    const hits = answer.value.filter((hit): hit is Hit => hit.id !== undefined);
    const found = [...new Set(hits.map((hit) => this.candidateFor(hit)))];
    const others = found.filter((each) => !hasName(this.clues, each));
    const worthChecking = [
      ...found.filter((each) => !others.includes(each)),
      ...others.slice(0, found.length > SHORT_LIST ? CHECKED_OF_LONG_LIST : SHORT_LIST),
    ];
    for (const candidate of worthChecking) {
      await this.check(candidate);
      if (provenBy(this.clues, candidate)) break;
    }
    return found;
  }

  async searchBySign(keyword: string): Promise<void> {
    const found = await this.search(keyword);
    if (found.length > SHORT_LIST) return;
    for (const candidate of found) {
      const { douyinNumber, homepage } = weigh(this.clues, candidate);
      if ((douyinNumber ?? homepage) === undefined) this.unchecked.push(candidate);
    }
  }

  private candidateFor(hit: Hit): Candidate {
    const known = this.candidates.find((each) => each.hit.id === hit.id);
    if (known) return known;
    const candidate = { hit };
    this.candidates.push(candidate);
    return candidate;
  }

  private async check(candidate: Candidate): Promise<void> {
    const { douyinNumber, secUid, uid } = this.clues;
    const needsProfile = douyinNumber || secUid || (uid && !candidate.hit.uid);
    if (!needsProfile || this.checked.has(candidate)) return;
    this.checked.add(candidate);
    const answer = await this.directory.profile(candidate.hit.id);
    if ("value" in answer) candidate.profile = answer.value;
    else if (!LASTING_FAILURES.has(answer.failure)) this.failure ??= answer.failure as AskFailure;
  }
}

async function inquire(clues: Clues, directory: Directory): Promise<Inquiry> {
  const { douyinNumber, secUid, name } = clues;
  const inquiry = new Inquiry(clues, directory);
  const isOpen = (): boolean => !inquiry.isProven && !inquiry.failure;
  const spellings = spellingsOf(name ?? "");

  if (directory.leadingSign === "name" && spellings[0]) await inquiry.search(spellings[0]);
  const isNumberProven = inquiry.candidates.some((each) => weigh(clues, each).douyinNumber);
  if (douyinNumber && !isNumberProven && !inquiry.failure) await inquiry.searchBySign(douyinNumber);
  // Even after a namesake came with the number: only the name's own search shows all of them.
  for (const [tries, keyword] of spellings.entries()) {
    const isLongShot = tries > 0 && !name?.includes(keyword);
    if (!isOpen() || (isLongShot && !(await directory.canSpareSearch()))) break;
    await inquiry.search(keyword);
    if (inquiry.hasNamed) break;
  }
  const isOnlySign = !douyinNumber && spellings.length === 0;
  if (secUid && isOpen() && (isOnlySign || (await directory.canSpareSearch())))
    await inquiry.searchBySign(linkOf(secUid));
  return inquiry;
}

/**
 * Finds whom a line means by searching: a line without an id, or with one that the site does not know.
 * A question that failed leaves the line open, unless another answer has proved who is meant.
 */
export async function identify(clues: Clues, directory: Directory): Promise<Match> {
  const { candidates, unchecked, failure, isProven } = await inquire(clues, directory);
  if (isProven) return judgeAmbiguousWord(clues, candidates) ?? judge(clues, candidates);
  if (failure) return { status: "failed", failure };

  const { mayBeName, douyinNumber, ...rest } = clues;
  if (mayBeName) {
    const byName = judge({ ...rest, name: douyinNumber }, candidates);
    // A hit whose number cannot be checked may be the one meant, whoever has that nickname.
    const hasRival =
      byName.status === "matched" && unchecked.some(({ hit }) => hit.id !== byName.id);
    if (hasRival) return uncertain("unchecked", unchecked);
    if (byName.status !== "notFound") return byName;
  }
  const match = judge(clues, candidates);
  if (match.status !== "notFound" || unchecked.length === 0) return match;
  return uncertain("unchecked", unchecked);
}
