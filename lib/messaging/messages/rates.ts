import * as v from "valibot";

import { RateKeySchema } from "~lib/library/saved-scan";
import type { PaceName } from "~lib/rates/pace";
import {
  AuthorIdSchema,
  FiguresSchema,
  PeriodSchema,
  type Answer,
  type Failure,
  type RateKey,
} from "~lib/rates/types";
import type { Endpoint, RatesRequest } from "~lib/xingtu/rates-api";
import type { SiteResponse } from "~lib/xingtu/site-response";

import { Nothing, type Done } from "./common";

export const RATES_REQUESTS = {
  readPace: Nothing,
  readCachedRates: v.object({ keys: v.array(RateKeySchema) }),
  readRatesReport: v.object({ withReplies: v.optional(v.boolean()) }),
  offerDetailRates: v.object({
    authorId: AuthorIdSchema,
    period: PeriodSchema,
    figures: FiguresSchema,
  }),
};

/** As the site sent it: the id and the figures are real. */
export interface LoggedReply extends RatesRequest {
  via: "worker" | "tab";
  response: SiteResponse;
}

export interface EndpointReport {
  path: string;
  /** By its last reply. `off` lasts until the user continues or starts anew. */
  state: "untried" | "working" | "failing" | "off";
  failure?: Failure;
  via: "worker" | "tab";
}

/** All but `endpoints` is about the two rates. */
export interface RatesReport {
  endpoints: EndpointReport[];
  endpoint: Endpoint | undefined;
  transport: "worker" | "tab";
  halt: Failure | undefined;
  recentFailures: { endpoint: Endpoint; failure: Failure }[];
  detailChecks: { agreed: number; differed: number };
  /** Oldest first. Only when asked for. */
  replies?: LoggedReply[];
}

export interface RatesReplies {
  readPace: PaceName;
  readCachedRates: [RateKey, Answer][];
  readRatesReport: RatesReport;
  offerDetailRates: Done;
}
