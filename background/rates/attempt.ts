import type { Question } from "~lib/rates/questions";
import { hasAnyRate } from "~lib/rates/state";
import type { ProfileReply, Reply } from "~lib/rates/types";
import type { Endpoint } from "~lib/xingtu/rates-api";
import type { SiteRequest } from "~lib/xingtu/site-request";

import type { Replies } from "./endpoint-choice";
import type { Transport } from "./transport-choice";

/** Where one question stands between requests. */
export interface Progress {
  replies: Replies;
  nextEndpoint?: Endpoint;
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
  request: SiteRequest;
  progress: Progress;
  /** It asks for a witness, whose answer nobody is waiting for. */
  isCheck: boolean;
  /** How many doubts had arisen when it was sent. It can speak for no later one. */
  doubtsBefore: number;
}

export interface Outcome {
  via: Transport;
  reply: Reply | ProfileReply;
  /** Whether a tab of the site might ask in the worker's place. */
  hasTab: boolean;
}

export function delivers(reply: Reply | ProfileReply): boolean {
  if ("failure" in reply) return false;
  return "figures" in reply ? hasAnyRate(reply.figures) : reply.profile !== undefined;
}

/** Empty or refused: the truth about one creator, or a site that holds back. */
export function isHollow(reply: Reply | ProfileReply): boolean {
  if ("failure" in reply) return reply.failure === "rejected" || reply.failure === "forbidden";
  return !delivers(reply);
}
