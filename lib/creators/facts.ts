import { isSameJson, stableJson } from "~lib/util/stable-json";

import { KINDS, type Kind, type KindName, type ValueOf } from "./kinds";

export interface Fact<Value> {
  value: Value;
  /** When it was read from the site, by the wall clock; 0 where that is not known. */
  at: number;
  /** Stands in for `at` in comparisons, after a clock was wrong. See `placeAfter`. */
  order?: number | undefined;
}

export type Facts = { [Name in KindName]?: Fact<ValueOf<Name>> };
export type CreatorFacts = [id: string, facts: Facts];

/** A backup may bring kinds that this release does not know. They are kept like any other. */
type AnyFacts = Record<string, Fact<unknown> | undefined>;
const ANY_KINDS: Record<string, Kind<unknown> | undefined> = KINDS;

const orderOf = ({ at, order }: Fact<unknown>): number => order ?? at;

/** Positive where `a` was read after `b`. */
export function compareTimes(a: Fact<unknown>, b: Fact<unknown>): number {
  return orderOf(a) - orderOf(b) || a.at - b.at;
}

function replaces(name: string, fact: Fact<unknown>, old: Fact<unknown>): boolean {
  const content = ({ value }: Fact<unknown>): number =>
    Number(ANY_KINDS[name]?.hasContent?.(value) ?? true);
  const lead = content(fact) - content(old) || compareTimes(fact, old);
  if (lead !== 0 || (fact.order === old.order && isSameJson(fact.value, old.value)))
    return lead > 0;
  // A tie goes to the fuller reading and then by spelling, so that order never matters.
  const [text, oldText] = [stableJson(fact), stableJson(old)];
  return text.length === oldText.length ? text > oldText : text.length > oldText.length;
}

/**
 * For each kind the later reading wins, and an empty one replaces none that has content.
 * Commutative, associative and idempotent. Gives `a` itself where `b` adds nothing.
 */
export function mergeFacts(a: Facts, b: Facts): Facts {
  let merged: AnyFacts = a;
  for (const name in b) {
    const [fact, old] = [(b as AnyFacts)[name], merged[name]];
    if (!fact || (old && !replaces(name, fact, old))) continue;
    // Several times quicker than a spread, which counts when a whole library is merged.
    if (merged === a) merged = Object.assign({}, a);
    merged[name] = fact;
  }
  return merged;
}

/**
 * What has just been read is later than a known fact that is dated in the future, whichever of
 * the two clocks was wrong. Gives the readings an `order` that makes them win for good.
 */
export function placeAfter(known: Facts, readings: Facts, now: number): Facts {
  let placed: AnyFacts = readings;
  for (const [name, fact] of Object.entries<Fact<unknown> | undefined>(readings)) {
    const old = (known as AnyFacts)[name];
    if (!fact || !old || fact.at > now || compareTimes(fact, old) > 0) continue;
    if (old.at > now || old.at < fact.at)
      placed = { ...placed, [name]: { ...fact, order: orderOf(old) + 1 } };
  }
  return placed;
}
