import * as v from "valibot";

import type { PaceName } from "~lib/rates/pace";
import { AuthorIdSchema, FiguresSchema, WindowSchema, type Failure } from "~lib/rates/types";
import type { Endpoint } from "~lib/xingtu/rates-api";

import { Nothing, type Done } from "./common";

export const RATES_REQUESTS = {
  readPace: Nothing,
  readRatesReport: Nothing,
  offerDetailRates: v.object({
    authorId: AuthorIdSchema,
    window: WindowSchema,
    figures: FiguresSchema,
  }),
};

export interface RatesReport {
  endpoint: Endpoint | undefined;
  transport: "worker" | "tab";
  halt: Failure | undefined;
  recentFailures: { endpoint: Endpoint; failure: Failure }[];
  detailChecks: { agreed: number; differed: number };
}

export interface RatesReplies {
  readPace: PaceName;
  readRatesReport: RatesReport;
  offerDetailRates: Done;
}
