import { conflictIn, numbersOf, weigh, type Candidate, type Clues } from "./evidence";
import type { Match, Method, Uncertain, Uncertainty } from "./match";
import { isNearName, isNearNumber, isSameName, likeness } from "./names";

const MAX_NEAR_CANDIDATES = 5;

export function hasName({ name }: Clues, { hit }: Candidate): boolean {
  return name !== undefined && isSameName(name, hit.name);
}

/** By a sign that only one account can have. A UID is found through the nickname, and named so. */
export function provenBy(clues: Clues, candidate: Candidate): Method | undefined {
  const { douyinNumber, homepage, uid } = weigh(clues, candidate);
  if (douyinNumber) return "douyinNumber";
  if (homepage) return "homepage";
  return uid ? "name" : undefined;
}

function isNear(clues: Clues, candidate: Candidate): boolean {
  const { id, name, douyinNumber } = clues;
  if (id || weigh(clues, candidate).rewrittenId === false) return false;
  if (name && isNearName(name, candidate.hit.name)) return true;
  if (!douyinNumber) return false;
  return (
    isSameName(douyinNumber, candidate.hit.name) ||
    numbersOf(candidate.profile).some((number) => isNearNumber(douyinNumber, number))
  );
}

/** Those that the line contradicts come last. */
function likeliestFirst(clues: Clues, candidates: Candidate[]): Candidate[] {
  const score = (candidate: Candidate): number =>
    likeness(clues.name ?? "", candidate.hit.name) - Number(!!conflictIn(weigh(clues, candidate)));
  return candidates.toSorted((a, b) => score(b) - score(a));
}

export function uncertain(reason: Uncertainty, candidates: Candidate[]): Uncertain {
  return {
    status: "uncertain",
    reason,
    candidates: [...new Set(candidates.map(({ hit }) => hit))],
  };
}

function judgeNamed(clues: Clues, named: Candidate[], near: Candidate[]): Match | undefined {
  const [first] = named;
  if (!first) return undefined;
  const all = [...named, ...near];
  // What is left of an id tells namesakes apart. Followers do not: imitators can have as many.
  const fitting = named.filter((each) => weigh(clues, each).rewrittenId !== false);
  if (fitting.length > 1) return uncertain("namesakes", all);
  const [only = first] = fitting;
  const conflict = conflictIn(weigh(clues, only));
  if (conflict) return uncertain(conflict, all);
  if (clues.douyinNumber || clues.secUid || clues.uid) return uncertain("unchecked", all);
  return { status: "matched", id: only.hit.id, method: "name" };
}

/** A word with no digits, such as Lisa, is as likely one's nickname as another's Douyin number. */
export function judgeAmbiguousWord(clues: Clues, candidates: Candidate[]): Match | undefined {
  const { mayBeName, douyinNumber: word = "", secUid, uid } = clues;
  if (!mayBeName || secUid || uid || !/^[a-z]+$/i.test(word)) return undefined;
  const proven = candidates.filter((each) => provenBy(clues, each));
  const named = candidates.filter(({ hit }) => isSameName(word, hit.name));
  const isAmbiguous = named.length > 0 && !named.some((each) => proven.includes(each));
  return isAmbiguous ? uncertain("nameOrNumber", [...named, ...proven]) : undefined;
}

/** Whom the clues mean among the hits of their searches. A wrong creator is worse than none. */
export function judge(clues: Clues, candidates: Candidate[]): Match {
  const sorted = likeliestFirst(clues, candidates);
  const named = sorted.filter((each) => hasName(clues, each));
  const near = sorted
    .filter((each) => !named.includes(each) && isNear(clues, each))
    .slice(0, MAX_NEAR_CANDIDATES);

  const proven = sorted.filter((each) => provenBy(clues, each));
  const [first] = proven;
  const method = first && provenBy(clues, first);
  if (method) {
    // Two signs may prove two creators, where neither's profile has both.
    const reason = conflictIn(weigh(clues, first)) ?? (proven.length > 1 && "unchecked");
    if (reason) return uncertain(reason, [...proven, ...named]);
    return { status: "matched", id: first.hit.id, method };
  }

  const byName = judgeNamed(clues, named, near);
  if (byName) return byName;
  if (near.length === 0) return { status: "notFound" };
  return uncertain(clues.name ? "nearName" : "douyinNumber", near);
}
