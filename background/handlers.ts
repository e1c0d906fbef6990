import type { MessageName, Replies, RequestOf } from "~lib/messaging/protocol";

import {
  readDestination,
  readRecentBatches,
  readSubmitted,
  retryBatch,
  submitBatch,
} from "./account/batches";
import { checkConnections } from "./account/connections";
import {
  changeSettings,
  chooseOrganization,
  readAccount,
  readSignInState,
  signIn,
  signOut,
} from "./account/session";
import { readValue, writeValue } from "~lib/storage/database";
import { clearCache, offerDetailRates, readRatesReport, setPace } from "./rates/service";
import { clearScans, forgetScan, loadScan, saveScanPage } from "./library/saved-scans";
import { readSettings } from "./settings";

export type Handlers = {
  [Name in MessageName]: (request: RequestOf<Name>) => Replies[Name] | Promise<Replies[Name]>;
};

const forEveryone = {
  loadPreferences: () => readValue("preferences"),
  savePreferences: (preferences) => writeValue("preferences", preferences),
  loadScan: ({ searchKey }) => loadScan(searchKey),
  saveScanPage: ({ searchKey, page }) => saveScanPage(searchKey, page),
  forgetScan: ({ searchKey }) => forgetScan(searchKey),
  readPace: async () => (await readSettings()).pace,
  readRatesReport,
  offerDetailRates,
  readDestination,
  readSubmitted,
  submitBatch,
  retryBatch: ({ batchId }) => retryBatch(batchId),
} satisfies Partial<Handlers>;

export const HANDLERS: Handlers = {
  ...forEveryone,
  readOverview: async () => ({
    settings: await readSettings(),
    account: await readAccount(),
    batches: await readRecentBatches(),
    ...readSignInState(),
  }),
  saveSettings: async (settings) => {
    await changeSettings(settings);
    setPace(settings.pace);
  },
  checkConnections,
  signIn,
  signOut,
  chooseOrganization: ({ id }) => chooseOrganization(id),
  clearSavedData: async () => {
    await Promise.all([clearCache(), clearScans()]);
  },
};

/** A content script that could change the settings could have a token sent anywhere. */
export function isOpenToContentScripts(name: MessageName): boolean {
  return name in forEveryone;
}
