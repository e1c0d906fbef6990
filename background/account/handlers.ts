import type { Handlers } from "~lib/messaging/protocol";

import { setPace } from "../requests/service";
import { readSettings } from "../settings";
import { announceBatches } from "./announce-batches";
import { countOthersUnsent, readRecentBatches, readSubmitted } from "./batch-history";
import { giveUpBatch, readDestination, retryBatch, submitBatch } from "./batches";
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
  giveUpBatch: ({ batchId }) => giveUpBatch(batchId),
} satisfies Partial<Handlers>;

export const forOwnPages = {
  readOverview: async () => ({
    settings: await readSettings(),
    account: await readAccount(),
    batches: await readRecentBatches(),
    othersUnsent: await countOthersUnsent(),
    ...readSignInState(),
  }),
  saveSettings: async (settings) => {
    await changeSettings(settings);
    setPace(settings.pace);
    announceBatches();
  },
  checkConnections,
  signIn: () => signIn().finally(announceBatches),
  signOut: () => signOut().finally(announceBatches),
  chooseOrganization: ({ id }) => chooseOrganization(id).finally(announceBatches),
} satisfies Partial<Handlers>;
