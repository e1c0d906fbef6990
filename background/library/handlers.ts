import type { Handlers } from "~lib/messaging/protocol";
import type { Preferences } from "~lib/preferences";
import { storedValue } from "~lib/storage/database";

import { clearCache } from "../rates/service";
import { clearScans, forgetScan, loadScan, saveScanPage } from "./saved-scans";

const preferences = storedValue<Preferences>("preferences");

export const forEveryone = {
  loadPreferences: preferences.read,
  savePreferences: preferences.write,
  loadScan: ({ searchKey }) => loadScan(searchKey),
  saveScanPage: ({ searchKey, page }) => saveScanPage(searchKey, page),
  forgetScan: ({ searchKey }) => forgetScan(searchKey),
} satisfies Partial<Handlers>;

export const forOwnPages = {
  clearSavedData: async () => {
    await Promise.all([clearCache(), clearScans()]);
  },
} satisfies Partial<Handlers>;
