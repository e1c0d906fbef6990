import type { Question, Reply } from "~lib/xingtu/question";
import type { Endpoint, Resource } from "~lib/xingtu/resources/resource";

import type { Transport } from "./transport-choice";

/** What each endpoint said to one question, by its path. */
export type Replies = Partial<Record<string, Reply>>;

/** Where one question stands between requests. */
export interface Progress {
  replies: Replies;
  nextEndpoint?: Endpoint | undefined;
  notBefore: number;
  retries: number;
  waits: number;
}

export function newProgress(): Progress {
  return { replies: {}, notBefore: 0, retries: 0, waits: 0 };
}

/** One request to the site. */
export interface Attempt {
  key: Question;
  resource: Resource;
  endpoint: Endpoint;
  progress: Progress;
  /** It repeats a question that was answered before, to see whether the site still delivers. */
  isCheck: boolean;
  /** How many answers had been held when it was sent. It can confirm no later one. */
  heldBefore: number;
}

export interface Outcome {
  via: Transport;
  reply: Reply;
  /** Whether a tab of the site might ask in the worker's place. */
  hasTab: boolean;
}

export function delivers(resource: Resource, reply: Reply): boolean {
  return "value" in reply && !resource.isEmpty(reply.value);
}

/** The truth about one creator, or a site that holds back. */
export function isEmptyOrRefused(resource: Resource, reply: Reply): boolean {
  if ("failure" in reply) return reply.failure === "rejected" || reply.failure === "forbidden";
  return resource.isEmpty(reply.value);
}
