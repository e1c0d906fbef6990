import type { Handlers } from "~lib/messaging/protocol";

import { readSettings } from "../settings";
import { offerDetailRates, readRatesReport } from "./service";

export const forEveryone = {
  readPace: async () => (await readSettings()).pace,
  readRatesReport,
  offerDetailRates,
} satisfies Partial<Handlers>;
