import { hasAnyRate } from "~lib/rates/state";
import { ANSWER_LIFETIME_MS, AuthorIdSchema, type Figures } from "~lib/rates/types";

import { ENDPOINTS, readRatesResponse } from "../rates-api";
import type { Endpoint, Resource } from "./resource";

/** The number of days that the rates cover. */
type Kind = "30" | "90";

function endpoint({ path, idParameter }: (typeof ENDPOINTS)["ase"]): Endpoint<Kind, Figures> {
  return {
    path,
    request: ({ kind, subject }) => ({ query: { [idParameter]: subject, range: kind } }),
    read(response) {
      const reply = readRatesResponse(response);
      return "figures" in reply ? { value: reply.figures } : reply;
    },
  };
}

export const rates: Resource<Kind, Figures> = {
  name: "rates",
  kinds: ["30", "90"],
  subject: AuthorIdSchema,
  endpoints: [endpoint(ENDPOINTS.ase), endpoint(ENDPOINTS.seed)],
  lane: "creator",
  maxAgeMs: ANSWER_LIFETIME_MS,
  maxCached: 30_000,
  isEmpty: (figures) => !hasAnyRate(figures),
  emptiness: "verify",
  isEssential: true,
  logsReplies: true,
  toFacts: (fact, { kind, subject }) => [[subject, { [`rates${kind}`]: fact }]],
};
