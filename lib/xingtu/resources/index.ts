import * as v from "valibot";

import type { CreatorFacts } from "~lib/creators/facts";

import { splitQuestion, type Question, type Result } from "../question";
import { fans, viewers } from "./audience";
import { counts } from "./counts";
import { plays } from "./plays";
import { prices } from "./prices";
import { profile } from "./profile";
import { rates } from "./rates";
import type { Resource } from "./resource";
import { search } from "./search";
import { videos } from "./videos";

/** Everything that the extension ever asks of the site. Content scripts must not import it. */
const DECLARED = [rates, profile, search, prices, plays, viewers, fans, videos, counts];

type Declared = (typeof DECLARED)[number];
export type Kind = Declared["kinds"][number];
export type ValueOf<K extends Kind, R = Declared> =
  R extends Resource<infer Kinds, infer Value> ? (K extends Kinds ? Value : never) : never;

export const RESOURCES: Resource[] = DECLARED;

const BY_KIND = new Map(RESOURCES.flatMap((one) => one.kinds.map((kind) => [kind, one] as const)));

export function isQuestion(key: string): key is Question {
  const { kind, subject } = splitQuestion(key as Question);
  const resource = BY_KIND.get(kind);
  return key.includes(":") && resource !== undefined && v.is(resource.subject, subject);
}

export function resourceOf(key: Question): Resource {
  const resource = BY_KIND.get(key.slice(0, key.indexOf(":")));
  if (!resource) throw new Error("No resource answers this kind of question");
  return resource;
}

/** A failure is no fact, and neither is an answer that may be the site holding back. */
export function factsOf(key: Question, result: Result): CreatorFacts[] {
  if ("failure" in result || result.isUnconfirmed) return [];
  return resourceOf(key).toFacts({ value: result.value, at: result.at }, splitQuestion(key));
}
