import * as v from "valibot";

import { rateKey, PeriodSchema, type ProfileResult, type RateKey, type RateResult } from "./types";

export type ProfileKey = `profile:${string}`;

/** One thing to ask the site about one creator. Questions of both kinds share one queue. */
export type Question = RateKey | ProfileKey;
export type Result = RateResult | ProfileResult;

export const QuestionSchema = v.custom<Question>(
  (key) => typeof key === "string" && /^(30|90|profile):[1-9]\d{0,19}$/.test(key),
);

export function profileKey(authorId: string): ProfileKey {
  return `profile:${authorId}`;
}

export function isProfileKey(question: Question): question is ProfileKey {
  return question.startsWith("profile:");
}

export function authorOf(question: Question): string {
  return question.slice(question.indexOf(":") + 1);
}

/** The questions that this result closes. An id that the site does not know has no rates to ask for. */
export function closedBy(question: Question, result: Result): Question[] {
  if (!("failure" in result) || result.failure !== "notFound") return [question];
  return [question, ...PeriodSchema.options.map((days) => rateKey(days, authorOf(question)))];
}
