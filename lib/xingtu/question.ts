import type { Failure, Figures, RateResult, Refusal } from "~lib/rates/types";

/** One thing to ask the site, as `kind:subject`. It is also the key in the queue and the cache. */
export type Question = `${string}:${string}`;

export interface QuestionParts<Kind extends string = string> {
  kind: Kind;
  /** A creator's id, or a keyword. */
  subject: string;
}

export function question(kind: string, subject: string): Question {
  return `${kind}:${subject}`;
}

export function splitQuestion(key: Question): QuestionParts {
  const colon = key.indexOf(":");
  return { kind: key.slice(0, colon), subject: key.slice(colon + 1) };
}

/** What one response said. */
export type Reply<Value = unknown> = { value: Value } | Refusal;

export interface Answer<Value = unknown> {
  value: Value;
  /** When the site answered, by the wall clock. */
  at: number;
}

/** `noTab`: the site refuses the worker, and none of its tabs is open to ask instead. */
export type NoAnswer = Failure | "notFound" | "noTab";

interface Unanswered {
  failure: NoAnswer;
  /** Its resource was switched off, so the failure says nothing about this subject. */
  isDropped?: true;
}

/** What came of a question, after every try. */
export type Result<Value = unknown> = (Answer<Value> | Unanswered) & {
  /** Empty or refused, with no way to tell whether the site was holding back. Never stored. */
  isUnconfirmed?: true;
};

/** In the form in which scans hold and store their rates. */
export function asRateResult(result: Result<Figures>): RateResult {
  if ("value" in result) {
    const { value: figures, ...rest } = result;
    return { figures, ...rest };
  }
  const { failure } = result;
  if (failure === "notFound") return { failure: "rejected" };
  return { failure: failure === "noTab" ? "forbidden" : failure };
}
