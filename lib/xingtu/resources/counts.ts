import { countsIn, hasCounts, type Counts } from "~lib/portraits/counts";
import { ANSWER_LIFETIME_MS, AuthorIdSchema } from "~lib/rates/types";

import { ENDPOINTS, readRatesResponse } from "../rates-api";
import type { Resource } from "./resource";

/** 看后搜次数 and 新增A3, which only the second of the rates' endpoints gives. */
export const counts: Resource<"counts30" | "counts90", Counts> = {
  name: "counts",
  kinds: ["counts30", "counts90"],
  subject: AuthorIdSchema,
  endpoints: [
    {
      path: ENDPOINTS.seed.path,
      request: ({ kind, subject }) => ({
        query: { [ENDPOINTS.seed.idParameter]: subject, range: kind === "counts30" ? "30" : "90" },
      }),
      read(response) {
        const reply = readRatesResponse(response);
        return "figures" in reply ? { value: countsIn(reply.figures) } : reply;
      },
    },
  ],
  lane: "creator",
  maxAgeMs: ANSWER_LIFETIME_MS,
  maxCached: 4000,
  isEmpty: (value) => !hasCounts(value),
  emptiness: "trust",
  toFacts: (fact, { kind, subject }) => [[subject, { [kind]: fact }]],
};
