import * as v from "valibot";

import { CONTEXTS, type LoggedError } from "~lib/errors/log";

import { Nothing, type Done } from "./common";

const Words = v.pipe(v.string(), v.maxLength(300));

export const HEALTH_REQUESTS = {
  readBuild: Nothing,
  readErrors: Nothing,
  noteError: v.object({
    context: v.optional(v.picklist(CONTEXTS)),
    where: Words,
    at: v.number(),
    name: Words,
    message: Words,
    frames: v.array(Words),
  }),
};

export interface HealthReplies {
  readBuild: string;
  /** Of every page and the worker, since the browser started. */
  readErrors: LoggedError[];
  noteError: Done;
}
