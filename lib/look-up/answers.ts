import { mergeFacts, type Facts } from "~lib/creators/facts";
import type { RateResult } from "~lib/rates/types";

import type { AskFailure, Hit, Match } from "./matching/match";

/** What a look-up has learnt of one creator. Like a scan, it keeps what it saw. */
export interface Finding {
  facts: Facts;
  /** An answer about the rates that is no fact: a failure, or an emptiness not yet confirmed. */
  rates?: RateResult | undefined;
  /** How asking for the name and figures ended. Unconfirmed: the site may have been holding back. */
  figures?: "done" | "notFound" | "notFoundUnconfirmed" | AskFailure | undefined;
}

/** The user's pick among the candidates. Without a hit, none of them. */
export interface Choice {
  hit: Hit | undefined;
}

/** One thing learnt. A look-up is stored as a log of these, so that two tabs lose nothing. */
export type Answer =
  | { kind: "match"; key: string; match: Match }
  | { kind: "choice"; key: string; choice: Choice }
  | { kind: "finding"; id: string; finding: Finding };

/** What a log comes to. */
export class Answers {
  /** By the clues of a line, which equal lines share. */
  readonly matches = new Map<string, Match>();
  /** By the place and the clues of a line. */
  readonly choices = new Map<string, Choice>();
  readonly findings = new Map<string, Finding>();

  add(answer: Answer): void {
    if (answer.kind === "match") this.matches.set(answer.key, answer.match);
    else if (answer.kind === "choice") this.choices.set(answer.key, answer.choice);
    else {
      const known = this.findings.get(answer.id);
      const facts = mergeFacts(known?.facts ?? {}, answer.finding.facts);
      this.findings.set(answer.id, { ...known, ...answer.finding, facts });
    }
  }

  /** The shortest log that comes to the same. */
  toLog(): Answer[] {
    return [
      ...Array.from(this.matches, ([key, match]): Answer => ({ kind: "match", key, match })),
      ...Array.from(this.choices, ([key, choice]): Answer => ({ kind: "choice", key, choice })),
      ...Array.from(this.findings, ([id, finding]): Answer => ({ kind: "finding", id, finding })),
    ];
  }
}
