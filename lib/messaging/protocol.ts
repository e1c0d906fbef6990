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
import { PreferencesSchema, type Preferences } from "~lib/preferences";
import type { PaceName } from "~lib/rates/pace";
import { AuthorIdSchema, FiguresSchema, WindowSchema, type Failure } from "~lib/rates/types";
import { ListPageSchema, type ListPage } from "~lib/xingtu/list-api";
import type { Endpoint } from "~lib/xingtu/rates-api";

const Nothing = v.object({});
const Search = { searchKey: v.string() };

/** Every message to the worker, with the shape that it is checked against on arrival. */
export const REQUESTS = {
  loadPreferences: Nothing,
  savePreferences: PreferencesSchema,
  loadScan: v.object(Search),
  saveScanPage: v.object({ ...Search, page: ListPageSchema }),
  forgetScan: v.object(Search),
  readPace: Nothing,
  readRatesReport: Nothing,
  offerDetailRates: v.object({
    authorId: AuthorIdSchema,
    window: WindowSchema,
    figures: FiguresSchema,
  }),
  readDestination: Nothing,
  readSubmitted: Nothing,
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
  readOverview: Nothing,
  saveSettings: SettingsSchema,
  checkConnections: Nothing,
  signIn: Nothing,
  signOut: Nothing,
  chooseOrganization: v.object({ id: v.string() }),
  clearSavedData: Nothing,
};

export interface RatesReport {
  endpoint: Endpoint | undefined;
  transport: "worker" | "tab";
  halt: Failure | undefined;
  recentFailures: { endpoint: Endpoint; failure: Failure }[];
  detailChecks: { agreed: number; differed: number };
}

export interface Overview {
  settings: Settings;
  account: Account | undefined;
  isSigningIn: boolean;
  signInProblem: Problem<SignInProblem> | undefined;
  batches: BatchSummary[];
}

/** A reply that only says the work is done. */
type Done = unknown;

export interface Replies extends Record<keyof typeof REQUESTS, unknown> {
  loadPreferences: Preferences | undefined;
  savePreferences: Done;
  loadScan: ListPage[];
  saveScanPage: { isSaved: boolean };
  forgetScan: Done;
  readPace: PaceName;
  readRatesReport: RatesReport;
  offerDetailRates: Done;
  readDestination: Destination | { problem: Problem<"notSetUp" | "signedOut" | "signInAgain"> };
  readSubmitted: { authorIds: string[]; unsent: BatchSummary | undefined };
  submitBatch: BatchOutcome;
  retryBatch: BatchOutcome;
  readOverview: Overview;
  saveSettings: Done;
  /** The addresses that did not answer. */
  checkConnections: string[];
  signIn: Done;
  signOut: Done;
  chooseOrganization: Done;
  clearSavedData: Done;
}

export type MessageName = keyof typeof REQUESTS;
export type RequestOf<Name extends MessageName> = v.InferOutput<(typeof REQUESTS)[Name]>;
export type Envelope<Name extends MessageName> = { value: Replies[Name] } | { error: string };
