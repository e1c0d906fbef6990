import type { Profile } from "~lib/creators/kinds";
import { creatorFromFacts } from "~lib/creators/to-row";
import { toRow } from "~lib/library/sighting";
import { hasAnyRate } from "~lib/rates/state";
import type { RateResult, Period } from "~lib/rates/types";
import type { Row } from "~lib/results/row";
import type { Creator } from "~lib/xingtu/creator";
import type { Result } from "~lib/xingtu/question";

import { distinctIds, type Line } from "./lines";

/** What is still to be asked of the site. */
export interface Wants {
  rateIds: string[];
  profileIds: string[];
}

const NOTHING_KNOWN = { name: "", region: "", types: [], themes: [] };

/** The user's lines and what has been learnt about them. Answers are joined by id, never by place. */
export class LookUp {
  readonly ids: string[];
  readonly results = new Map<string, RateResult>();
  private readonly creators = new Map<string, Creator>();
  private readonly profileFailures = new Map<string, string>();
  private readonly keys: string[];
  private readonly placesOf = new Map<string, number[]>();
  /** A row that has not changed stays the same object. */
  private readonly built: (Row | undefined)[] = [];

  constructor(
    readonly lines: Line[],
    readonly period: Period,
  ) {
    this.ids = distinctIds(lines);
    this.keys = lines.map(({ id }, place) => {
      if (!id) return `line:${place}`;
      const places = this.placesOf.get(id) ?? [];
      this.placesOf.set(id, places);
      return places.push(place) === 1 ? id : `line:${place}`;
    });
  }

  /** One for each line, in the order given. */
  rows(): Row[] {
    return this.lines.map((line, place) => (this.built[place] ??= this.build(line, place)));
  }

  lineOf({ key }: Creator): Line | undefined {
    return this.lines[this.placesOf.get(key)?.[0] ?? Number(key.slice("line:".length))];
  }

  addCreator(id: string, creator: Creator): void {
    this.creators.set(id, creator);
    this.profileFailures.delete(id);
    this.rebuild(id);
  }

  addProfile(id: string, result: Result<Profile>): void {
    if ("value" in result) return this.addCreator(id, creatorFromFacts(id, { profile: result }));
    this.profileFailures.set(id, result.failure);
    this.rebuild(id);
  }

  addResult(id: string, result: RateResult): void {
    this.results.set(id, result);
    this.rebuild(id);
  }

  wants(): Wants {
    return {
      rateIds: this.ids.filter((id) => this.lacksRates(id)),
      profileIds: this.ids.filter((id) => this.lacksProfile(id)),
    };
  }

  countDone(): number {
    return this.ids.filter((id) => !this.lacksRates(id) && !this.lacksProfile(id)).length;
  }

  /** Creators whose name could not be had, although the site may know them. */
  countNameless(): number {
    return [...this.profileFailures.keys()].filter((id) => !this.isUnknown(id)).length;
  }

  hasFailures(): boolean {
    return this.ids.some((id) => this.hasFailedRates(id)) || this.countNameless() > 0;
  }

  /** Makes them wanted again. An id that the site does not know is an answer, and stays. */
  forgetFailures(): void {
    for (const id of this.ids) {
      if (this.isUnknown(id)) continue;
      if (this.hasFailedRates(id)) this.results.delete(id);
      this.profileFailures.delete(id);
      this.rebuild(id);
    }
  }

  private lacksRates(id: string): boolean {
    return !this.results.has(id) && !this.isUnknown(id);
  }

  private lacksProfile(id: string): boolean {
    return !this.creators.has(id) && !this.profileFailures.has(id);
  }

  private hasFailedRates(id: string): boolean {
    const result = this.results.get(id);
    if (!result || this.isUnknown(id)) return false;
    return "failure" in result || Boolean(result.isUnconfirmed);
  }

  /** Rates prove that the site knows the creator, whatever it said of the profile. */
  private isUnknown(id: string): boolean {
    if (this.profileFailures.get(id) !== "notFound") return false;
    const result = this.results.get(id);
    return !(result && "figures" in result && hasAnyRate(result.figures));
  }

  private rebuild(id: string): void {
    for (const place of this.placesOf.get(id) ?? []) this.built[place] = undefined;
  }

  private build({ id, text, name, problem: given }: Line, place: number): Row {
    const { period } = this;
    const key = this.keys[place] ?? "";
    if (id && !this.isUnknown(id)) {
      const creator = { ...(this.creators.get(id) ?? NOTHING_KNOWN), key, id };
      return toRow({ creator, window: period, result: this.results.get(id) });
    }
    // The user's own words are all that tells such a row from the next.
    const words = [name, !id && text].filter(Boolean).join(" ");
    const problem = given ?? "notFound";
    return toRow({ creator: { ...NOTHING_KNOWN, key, id, name: words, problem }, window: period });
  }
}
