import { mergeFacts, type Facts } from "~lib/creators/facts";
import { readFacts } from "~lib/creators/fact-store";
import { factsOfCreator, factsOfResult } from "~lib/creators/to-facts";
import { creatorFromFacts } from "~lib/creators/to-row";
import { logError } from "~lib/errors/log";
import type { Finding } from "~lib/look-up/answers";
import { lackOf, lackOfFigures, lackOfRates } from "~lib/look-up/lack";
import { creatorKeyOf } from "~lib/look-up/line-keys";
import type { LookUp } from "~lib/look-up/look-up";
import type { LookUpRow } from "~lib/look-up/look-up-row";
import { identify, type Directory } from "~lib/look-up/matching/identify";
import type { Line } from "~lib/look-up/reading/line";
import { isFresh } from "~lib/rates/types";
import { asRateResult } from "~lib/xingtu/question";

import { askFigures, hasFreshFigures } from "../../ask-figures";
import type { Ask, Task } from "../../fill";
import { SearchPlan } from "./search-plan";

/** Bounded, because answers that have left the cache cost a request each. */
const MAX_RECALLED = 200;

function meantId({ lookUp: { outcome, line, finding } }: LookUpRow): string | undefined {
  if (outcome.status === "matched") return outcome.id;
  return finding?.figures === "notFoundUnconfirmed" ? line.id : undefined;
}

function needsSearch({ lookUp: { outcome } }: LookUpRow): boolean {
  return outcome.status === "waiting" || outcome.status === "failed";
}

/** What a look-up has still to ask, as one task for each creator. */
export class LookUpTasks {
  readonly searches: SearchPlan;

  constructor(
    private readonly lookUp: LookUp,
    private readonly wantsPrices: boolean,
  ) {
    this.searches = new SearchPlan(lookUp.rows().length);
  }

  /** For those of the rows that lack an answer. Rows with no id come first, as they have no rates yet. */
  async prepare(rows: LookUpRow[]): Promise<Task[]> {
    const lacking = rows.filter(lackOf);
    await this.addKnown(lacking.flatMap((row) => meantId(row) ?? []));
    const places = new Map<string | undefined, number[]>();
    for (const { lookUp } of [...lacking.filter(needsSearch), ...lacking]) {
      const key = creatorKeyOf(lookUp.line);
      places.set(key, [...(places.get(key) ?? []), lookUp.place]);
    }
    const tasks = Array.from(places.values(), (all): Task => async (ask) => {
      await Promise.all([...new Set(all)].map((place) => this.answer(ask, place)));
    });
    const isRetry = lacking.some((row) => lackOf(row) === "failed");
    return isRetry ? [...tasks, ...this.recallAnswered()] : tasks;
  }

  /**
   * The runner tells a few failures from an outage by the others' answers. When only the failures
   * are asked for again, the cache gives it those.
   */
  private recallAnswered(): Task[] {
    const ids = this.lookUp
      .rows()
      .flatMap(
        ({ creator, rates }) =>
          (isFresh(rates.answeredAt ?? 0) && !rates.isUnconfirmed && creator.id) || [],
      );
    const recall: Task = async (ask) => {
      await Promise.all(
        ids
          .slice(0, MAX_RECALLED)
          .map((id) => ask(`${this.lookUp.period}`, id, { isOptional: true })),
      );
    };
    return ids.length > 0 ? [recall] : [];
  }

  private async answer(ask: Ask, place: number): Promise<void> {
    const before = this.lookUp.rowAt(place);
    const id = before && meantId(before);
    if (id) await this.askAbout(ask, id);
    // An id that the site does not know leaves the row's other signs.
    const row = this.lookUp.rowAt(place);
    if (!row || !needsSearch(row)) return;
    const found = await this.findCreator(ask, row.lookUp.line);
    if (found) await this.askAbout(ask, found);
  }

  private findCreator(ask: Ask, line: Line): Promise<string | undefined> {
    const seen = new Map<string | undefined, Facts>();
    const note = (id: string | undefined, facts: Facts): void =>
      void seen.set(id, mergeFacts(seen.get(id) ?? {}, facts));
    const search: Directory["search"] = async (keyword) => {
      const hits = await ask("search", keyword);
      if ("value" in hits) for (const hit of hits.value) note(hit.id, factsOfCreator(hit));
      return hits;
    };
    const profile: Directory["profile"] = async (id) => {
      const answer = await ask("profile", id);
      if ("value" in answer) note(id, { profile: answer });
      return answer;
    };
    return this.searches.inquire(line, search, async (searches) => {
      const match = await identify(line, { ...searches, profile });
      this.lookUp.addMatch(line, match);
      if (match.status !== "matched") return undefined;
      this.lookUp.addFinding(match.id, { facts: seen.get(match.id) ?? {} });
      await this.addKnown([match.id]);
      return match.id;
    });
  }

  /** Rates come from the worker instead, which knows how old they may be. */
  private async addKnown(ids: string[]): Promise<void> {
    const known = await readFacts(new Set(ids)).catch((error: unknown) => {
      // It costs only the requests that it would have spared.
      logError("reading what is known for a look-up", error);
      return [];
    });
    for (const [id, { list, profile, prices, plays }] of known)
      this.lookUp.addFinding(id, { facts: { list, profile, prices, plays } });
  }

  private async askAbout(ask: Ask, id: string): Promise<void> {
    const finding = this.lookUp.findingOf(id);
    await Promise.all([
      lackOfRates(finding, this.lookUp.period) && this.askRates(ask, id),
      lackOfFigures(finding) &&
        this.findFigures(ask, id).then((found) => this.lookUp.addFinding(id, found)),
    ]);
  }

  private async askRates(ask: Ask, id: string): Promise<void> {
    const { period } = this.lookUp;
    const result = asRateResult(await ask(`${period}`, id));
    const facts = factsOfResult(period, result);
    const rates = "failure" in result || result.isUnconfirmed ? result : undefined;
    this.lookUp.addFinding(id, { facts, rates });
  }

  private hasEnough(id: string): boolean {
    const facts = this.lookUp.findingOf(id)?.facts ?? {};
    return this.wantsPrices ? hasFreshFigures(facts) : creatorFromFacts(id, facts).name !== "";
  }

  private async findFigures(ask: Ask, id: string): Promise<Finding> {
    if (this.wantsPrices && !this.hasEnough(id)) await this.searches.afterInquiries();
    if (this.hasEnough(id)) return { facts: {}, figures: "done" };

    const asked = this.wantsPrices ? await askFigures(ask, id) : undefined;
    if (asked && asked.failure !== "notFound")
      return { facts: asked.facts, figures: asked.failure ?? "done" };
    // Where the figures were asked for, the answer is at hand already.
    const profile = await ask("profile", id, { isOptional: !asked });
    if ("value" in profile) return { facts: { ...asked?.facts, profile }, figures: "done" };
    const isUnconfirmed = profile.failure === "notFound" && profile.isUnconfirmed;
    return {
      facts: asked?.facts ?? {},
      figures: isUnconfirmed ? "notFoundUnconfirmed" : profile.failure,
    };
  }
}
