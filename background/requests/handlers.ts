import type { Handlers } from "~lib/messaging/protocol";

import { readSettings } from "../settings";
import { offerDetailRates } from "./detail-rates";
import { readRatesReport } from "./report";

export const forEveryone = {
  readPace: async () => (await readSettings()).pace,
  readRatesReport,
  offerDetailRates,
} satisfies Partial<Handlers>;
