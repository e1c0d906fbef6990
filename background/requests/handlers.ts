import type { Handlers } from "~lib/messaging/protocol";

import { readSettings } from "../settings";
import { readCachedRates } from "./cached-rates";
import { offerDetailRates } from "./detail-rates";
import { readRatesReport } from "./report";

export const forEveryone = {
  readPace: async () => (await readSettings()).pace,
  readCachedRates,
  readRatesReport,
  offerDetailRates,
} satisfies Partial<Handlers>;
