import * as v from "valibot";

import { SettingsSchema, type Settings } from "~lib/account/settings";
import {
  checkBatchName,
  MAX_BATCH_AUTHORS,
  type Account,
  type BatchOutcome,
  type BatchSummary,
  type Destination,
  type Problem,
  type SignInProblem,
} from "~lib/account/types";

import { AuthorIdSchema } from "~lib/rates/types";

import { Nothing, type Done } from "./common";

export const ACCOUNT_REQUESTS = {
  readDestination: Nothing,
  /** With the revision of an earlier reply, the same list is not sent again. */
  readSubmitted: v.object({ revision: v.optional(v.string()) }),
  submitBatch: v.object({
    /** Made when the dialog opens, so that asking twice makes one batch. */
    attemptId: v.pipe(v.string(), v.uuid()),
    name: v.pipe(
      v.string(),
      v.check((name) => !checkBatchName(name)),
    ),
    authors: v.pipe(
      v.array(v.object({ authorId: AuthorIdSchema, authorName: v.string() })),
      v.minLength(1),
      v.maxLength(MAX_BATCH_AUTHORS),
    ),
    confirmed: v.object({
      url: v.string(),
      accountId: v.string(),
      organizationId: v.optional(v.string()),
    }),
  }),
  retryBatch: v.object({ batchId: v.string() }),
  giveUpBatch: v.object({ batchId: v.string() }),
  readOverview: Nothing,
  saveSettings: SettingsSchema,
  checkConnections: Nothing,
  signIn: Nothing,
  signOut: Nothing,
  chooseOrganization: v.object({ id: v.string() }),
};

export interface Overview {
  settings: Settings;
  account: Account | undefined;
  isSigningIn: boolean;
  signInProblem: Problem<SignInProblem> | undefined;
  batches: BatchSummary[];
  /** Unsent batches that wait for another account to sign in. */
  othersUnsent: number;
}

export interface Submitted {
  revision: string;
  /** The creators delivered to `organization`, or to the person where there is none. */
  authorIds: string[];
  organization: string | undefined;
  /** Newest first. */
  unsent: BatchSummary[];
  isSending: boolean;
}

export interface AccountReplies {
  readDestination:
    Destination | { problem: Problem<"notSetUp" | "signedOut" | "signInAgain" | "noOrganization"> };
  readSubmitted: Submitted | "unchanged";
  submitBatch: BatchOutcome;
  retryBatch: BatchOutcome;
  giveUpBatch: Done;
  readOverview: Overview;
  saveSettings: Done;
  /** The addresses that did not answer. */
  checkConnections: string[];
  signIn: Done;
  signOut: Done;
  chooseOrganization: Done;
}
