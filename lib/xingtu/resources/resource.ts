import type * as v from "valibot";

import type { CreatorFacts } from "~lib/creators/facts";
import type { KindName, ValueOf } from "~lib/creators/kinds";
import { AuthorIdSchema } from "~lib/rates/types";
import { isRecord } from "~lib/util/json";

import type { Answer, QuestionParts, Reply } from "../question";
import { readBody } from "../refusals";
import type { SiteResponse } from "../site-response";

export const DAY_MS = 24 * 60 * 60 * 1000;

export interface Endpoint<Kind extends string = string, Value = unknown> {
  path: string;
  /** With a body, the request is a POST. */
  request(asked: QuestionParts<Kind>): { query?: Record<string, string>; body?: object };
  read(response: SiteResponse, asked: QuestionParts<Kind>): Reply<Value>;
}

/** All that the worker needs to know to ask the site for one thing, and to keep the answer. */
export interface Resource<Kind extends string = string, Value = unknown> {
  name: string;
  /** The prefixes of its questions. They are stored in the cache. */
  kinds: Kind[];
  subject: v.GenericSchema<string>;
  /** A second endpoint is tried when the first does not deliver. */
  endpoints: [Endpoint<Kind, Value>] | [Endpoint<Kind, Value>, Endpoint<Kind, Value>];
  /** Searches go one at a time, and each takes the gap between two pages. */
  lane: "creator" | "search";
  maxAgeMs: number;
  maxCached: number;
  isEmpty(value: Value): boolean;
  /**
   * `trust`: an empty answer is an answer. `verify`: an empty or refused one counts only once the
   * site has shown that it is not holding back. `notFound`: the same, and it then means that the
   * site does not know the id; a page's other questions about that id wait for it.
   */
  emptiness: "trust" | "verify" | "notFound";
  /** When the site withholds this, every request halts, not only this resource's. */
  isEssential?: true;
  /** The endpoint sends an empty body now and then, so an unreadable reply gets another try. */
  retriesUnreadable?: true;
  /** Its last replies go into the diagnostic file. */
  logsReplies?: true;
  toFacts(answer: Answer<Value>, asked: QuestionParts<Kind>): CreatorFacts[];
}

/** `read` gives `undefined` for a body that is not this endpoint's answer. */
export function fromBody<Value>(
  read: (body: Record<string, unknown>, subject: string) => Value | undefined,
): Endpoint<string, Value>["read"] {
  return (response, { subject }) => {
    const reply = readBody(response);
    if ("failure" in reply) return reply;
    const value = read(reply.body, subject);
    return value === undefined ? { failure: "unreadable" } : { value };
  };
}

/**
 * The records under `key`. The site may leave an empty list out, so none is an empty list too,
 * unless the body holds data under a key that is not `known`: then the reply has changed.
 */
export function readList(
  body: Record<string, unknown>,
  key: string,
  known: string[] = [],
): Record<string, unknown>[] | undefined {
  const list = body[key];
  if (Array.isArray(list)) return list.filter(isRecord);
  const hasOtherData = Object.entries(body).some(
    ([name, value]) =>
      !["base_resp", ...known].includes(name) &&
      typeof value === "object" &&
      Object.keys(value ?? {}).length > 0,
  );
  return !list && "base_resp" in body && !hasOtherData ? [] : undefined;
}

/** The query that most endpoints take. */
export function creatorQuery(id: string): Record<string, string> {
  return { o_author_id: id, platform_source: "1", platform_channel: "1" };
}

/** The usual resource: asked by id, and kept as the fact of the same name. */
export function creatorResource<Name extends KindName>(
  name: Name,
  declared: Pick<Resource<Name, ValueOf<Name>>, "endpoints" | "isEmpty"> &
    Partial<Resource<Name, ValueOf<Name>>>,
): Resource<Name, ValueOf<Name>> {
  return {
    name,
    kinds: [name],
    subject: AuthorIdSchema,
    lane: "creator",
    maxAgeMs: DAY_MS,
    maxCached: 5000,
    emptiness: "trust",
    toFacts: (fact, { subject }) => [[subject, { [name]: fact }]],
    ...declared,
  };
}
