import { factsOfCreator } from "~lib/creators/to-facts";
import type { Period } from "~lib/rates/types";
import type { StopCause } from "~lib/scan/interruption";

import { Answers, type Answer, type Finding } from "./answers";
import { lackOf } from "./lack";
import { choiceKeyOf, matchKeyOf, rowKeysOf } from "./line-keys";
import { buildRow, type LineState, type LookUpRow } from "./look-up-row";
import type { Hit, Match } from "./matching/match";
import { isUnknownId, outcomeOf } from "./outcome";
import type { Line } from "./reading/line";

/** The user's lines, whom they mean and what is known of those. Nothing is joined by place. */
export class LookUp {
  /** Learnt since the last save. */
  readonly unsaved: Answer[] = [];
  private answers = new Answers();
  private keyed: { line: Line; key: string; matchKey: string; choiceKey: string }[] = [];
  /** A row that has not changed stays the same object. */
  private built: (LookUpRow | undefined)[] = [];

  constructor(
    lines: Line[],
    readonly period: Period,
    log: Answer[] = [],
  ) {
    this.replace(lines, log);
  }

  /** For lines that were read anew, or a log that another tab has added to. */
  replace(lines: Line[], log = this.toLog()): void {
    const keys = rowKeysOf(lines);
    this.keyed = lines.map((line, place) => ({
      line,
      key: keys[place] ?? "",
      matchKey: matchKeyOf(line),
      choiceKey: choiceKeyOf(line),
    }));
    this.answers = new Answers();
    for (const answer of [...log, ...this.unsaved]) this.answers.add(answer);
    this.built = [];
  }

  toLog(): Answer[] {
    return this.answers.toLog();
  }

  findingOf(id: string): Finding | undefined {
    return this.answers.findings.get(id);
  }

  /** One for each line, in the order given. */
  rows(): LookUpRow[] {
    return this.keyed.flatMap((_, place) => this.rowAt(place) ?? []);
  }

  rowAt(place: number): LookUpRow | undefined {
    const keyed = this.keyed[place];
    if (!keyed) return undefined;
    const { line, key, matchKey, choiceKey } = keyed;
    const match = this.answers.matches.get(matchKey);
    const choice = this.answers.choices.get(choiceKey);
    const hasUnknownId = !!line.id && isUnknownId(this.findingOf(line.id), this.period);
    const outcome = outcomeOf(line, { match, choice, hasUnknownId });
    const finding = this.findingOf(outcome.status === "matched" ? outcome.id : (line.id ?? ""));
    const known = this.built[place]?.lookUp;
    const state: LineState = { line, place, outcome, match, finding };
    const isSame =
      known?.outcome.status === outcome.status &&
      known.match === match &&
      known.finding === finding;
    return isSame ? this.built[place] : (this.built[place] = buildRow(key, state, this.period));
  }

  addMatch(line: Line, match: Match): void {
    this.add({ kind: "match", key: matchKeyOf(line), match });
  }

  addFinding(id: string, finding: Finding): void {
    this.add({ kind: "finding", id, finding });
  }

  /** Without a hit, none of the candidates is meant. */
  choose(line: Line, hit: Hit | undefined): void {
    this.add({ kind: "choice", key: choiceKeyOf(line), choice: { hit } });
    if (hit) this.addFinding(hit.id, { facts: factsOfCreator(hit) });
  }

  /** A list that is looked up again keeps the user's choices, and the candidates behind them. */
  takeChoicesFrom(earlier: LookUp): void {
    for (const { line, matchKey, choiceKey } of this.keyed) {
      const choice = earlier.answers.choices.get(choiceKey);
      const match = earlier.answers.matches.get(matchKey);
      if (choice && match) this.addMatch(line, match);
      if (choice) this.choose(line, choice.hit);
    }
  }

  /** A look-up that lacks nothing is whole, however its last run ended. */
  whyUnfinished(cause: StopCause | undefined): StopCause | undefined {
    const lacks = new Set(this.rows().map(lackOf));
    if (lacks.has("waiting")) return cause ?? "reloaded";
    return lacks.has("failed") ? cause : undefined;
  }

  private add(answer: Answer): void {
    this.answers.add(answer);
    this.unsaved.push(answer);
  }
}
