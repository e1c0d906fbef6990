import { sameItems } from "~lib/util/memoize";

import { readCreator, type Creator } from "./creator";
import type { RenderedRow } from "./grid";
import type { AnsweredCall } from "./list-feed";
import { backedByFigures, couldBe, isRendered, namesCreator } from "./row-evidence";

export interface JoinHints {
  activePage?: number;
  /** The list last known to be on screen. */
  previous?: AnsweredCall;
  /** The search that was on screen until now, and when a scan last turned its page. */
  searchKey?: string;
  movedAt?: number;
  /** When the user first used the site after that turn. */
  touchedAt?: number;
  /** The number in the site's 找到 N 个达人. */
  readCount?: () => number | undefined;
  /** We hid the list, so its rows will never render and settle a doubt. */
  isReplaced?: boolean;
}

/** How soon after a move of the pager a request is taken to be its effect. */
const REACTION_MS = 1000;
/** Counts further apart than this are not the drift of one search. */
const OTHER_COUNT_SHARE = 0.1;

export interface Join {
  /** The responses that may be the one on screen, the likeliest last. */
  candidates: AnsweredCall[];
  /** Each row's creator, where every candidate agrees on it. */
  creators: (Creator | undefined)[];
}

function narrow<T>(items: T[], keep: (item: T) => boolean): T[] {
  const kept = items.filter(keep);
  return kept.length > 0 ? kept : items;
}

/** A changed search may begin with the same creators. The screen then belongs to the newer one. */
function dropSuperseded(calls: AnsweredCall[]): AnsweredCall[] {
  const supersedes = (later: AnsweredCall, call: AnsweredCall): boolean =>
    later.id > call.id &&
    later.startedAt >= (call.endedAt ?? Infinity) &&
    sameCreators(later, call);
  return calls.filter((call) => !calls.some((later) => supersedes(later, call)));
}

/** Of overlapping searches that begin with the same creators, the page shows the count of one. */
function dropOtherCounts(calls: AnsweredCall[], count: number | undefined): AnsweredCall[] {
  const counted = calls.filter(({ list }) => list.page === 1 && count && list.total === count);
  const isOther = ({ list: { total } }: AnsweredCall): boolean =>
    Math.abs(Number(total) / Number(count) - 1) > OTHER_COUNT_SHARE;
  return calls.filter((call) => !isOther(call) || !counted.some((it) => sameCreators(it, call)));
}

function narrowByHints(calls: AnsweredCall[], hints: JoinHints): AnsweredCall[] {
  const { activePage, previous, searchKey, movedAt = -Infinity, touchedAt = Infinity } = hints;
  const onPage = dropSuperseded(narrow(calls, (call) => call.list.page === activePage));
  // A response that had ended before the last list on screen was even asked for is history.
  const recent = narrow(onPage, (call) => (call.endedAt ?? 0) >= (previous?.startedAt ?? 0));
  const current = recent.length > 1 ? dropOtherCounts(recent, hints.readCount?.()) : recent;
  const isOvertaken = current.some(({ startedAt }) => startedAt >= touchedAt);
  const followsOurMove = ({ startedAt }: AnsweredCall): boolean =>
    !isOvertaken && startedAt >= movedAt && startedAt < movedAt + REACTION_MS;
  // A new search starts on page 1 and not by the pager, so anything else continues the same one.
  const continues = (call: AnsweredCall): number =>
    Number(call.searchKey === searchKey && (call.list.page > 1 || followsOurMove(call)));
  // Nobody but a scan can turn a hidden list, and a turn keeps to the search that was seen.
  const isSure = hints.isReplaced && previous?.searchKey === searchKey;
  return narrow(current, (call) => !isSure || continues(call) > 0).toSorted(
    (a, b) => continues(a) - continues(b) || a.id - b.id,
  );
}

function agreed(creators: (Creator | undefined)[]): Creator | undefined {
  const likeliest = creators.at(-1);
  return creators.every((creator) => creator && creator.id === likeliest?.id)
    ? likeliest
    : undefined;
}

export function sameCreators(a: AnsweredCall, b: AnsweredCall): boolean {
  const idsOf = ({ list }: AnsweredCall): unknown[] => list.creators.map(({ id }) => id);
  return sameItems(idsOf(a), idsOf(b));
}

function fitsEveryRow({ list }: AnsweredCall, rows: RenderedRow[]): boolean {
  if (list.creators.length !== rows.length) return false;
  const fits = list.creators.every(
    (creator, index) => rows[index] && couldBe(rows[index], creator),
  );
  // Nameless entries contradict nothing, so a list of them would otherwise fit any screen.
  const named = list.creators.some((creator, index) => creator.name && rows[index]?.name);
  return fits && (named || !rows.some((row) => row.name));
}

function tellApart(calls: AnsweredCall[], rows: RenderedRow[]): AnsweredCall[] {
  const differ = calls.some((call) => calls[0] && !sameCreators(call, calls[0]));
  return differ ? backedByFigures(calls, rows) : calls;
}

/** Joins by position, to the lists that nothing on screen contradicts. */
export function joinByPosition(rows: RenderedRow[], calls: AnsweredCall[], hints: JoinHints): Join {
  const fitting = calls.filter((call) => fitsEveryRow(call, rows));
  const candidates = narrowByHints(tellApart(fitting, rows), hints);
  return {
    candidates,
    creators: rows.map((_, index) => agreed(candidates.map(({ list }) => list.creators[index]))),
  };
}

function findByName(
  row: RenderedRow,
  rows: RenderedRow[],
  creators: Creator[],
): Creator | undefined {
  const { id, name } = row;
  if (id) return creators.find((creator) => creator.id === id && couldBe(row, creator));
  const [found, ...namesakes] = name
    ? creators.filter((creator) => namesCreator(row, creator))
    : [];
  if (!found || namesakes.length > 0) return undefined;
  return rows.some((other) => other !== row && other.name && namesCreator(other, found))
    ? undefined
    : found;
}

/**
 * For a screen that no list fits whole, as when the site adds, drops or renames a row. Only a row
 * with its own id, or a nickname that is unique on both sides, finds its creator.
 */
export function joinByName(rows: RenderedRow[], calls: AnsweredCall[], hints: JoinHints): Join {
  const countFound = ({ list }: AnsweredCall): number =>
    rows.filter((row) => findByName(row, rows, list.creators)).length;
  const needed = Math.max(2, rows.filter(isRendered).length / 2);
  const plausible = calls.filter((call) => countFound(call) >= needed);
  const candidates = narrowByHints(plausible, hints);
  const fromRowAlone = ({ id, name }: RenderedRow): Creator | undefined => {
    const isKnown = calls.some(({ list }) => list.creators.some((creator) => creator.id === id));
    // A known id that found no creator stands beside somebody else's nickname.
    if (!id || (isKnown && candidates.length > 0)) return undefined;
    return readCreator({ star_id: id, attribute_datas: { nick_name: name } }, id);
  };
  return {
    candidates,
    creators: rows.map(
      (row) =>
        agreed(candidates.map(({ list }) => findByName(row, rows, list.creators))) ??
        fromRowAlone(row),
    ),
  };
}

/** Without a grid to read, the lists whose nicknames occur most in the page's text. */
export function joinByPageText(text: string, calls: AnsweredCall[], hints: JoinHints): Join {
  const shares = calls.map(({ list: { creators } }) => {
    const found = creators.filter(({ name }) => name && text.includes(name));
    return found.length / Math.max(1, creators.length);
  });
  const best = Math.max(...shares);
  const likeliest = calls.filter((_, index) => shares[index] === best);
  // Where none of the names occurs, a figure that does is chance.
  const rows =
    (best > 0 && likeliest[0]?.list.creators.map(() => ({ name: "", readText: () => text }))) || [];
  return { candidates: narrowByHints(tellApart(likeliest, rows), hints), creators: [] };
}
