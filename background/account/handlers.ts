import type { Handlers } from "~lib/messaging/protocol";

import { setPace } from "../rates/service";
import { readSettings } from "../settings";
import {
  readDestination,
  readRecentBatches,
  readSubmitted,
  retryBatch,
  submitBatch,
} from "./batches";
import { checkConnections } from "./connections";
import {
  changeSettings,
  chooseOrganization,
  readAccount,
  readSignInState,
  signIn,
  signOut,
} from "./session";

export const forEveryone = {
  readDestination,
  readSubmitted: ({ revision }) => readSubmitted(revision),
  submitBatch,
  retryBatch: ({ batchId }) => retryBatch(batchId),
} satisfies Partial<Handlers>;

export const forOwnPages = {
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
} satisfies Partial<Handlers>;
