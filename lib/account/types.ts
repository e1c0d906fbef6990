export const MAX_BATCH_NAME_LENGTH = 100;
export const MAX_BATCH_AUTHORS = 20_000;

/** This key of `chrome.storage.local` changes with the batches or the account; content scripts hear it. */
export const BATCHES_STAMP = "batchesChanged";

export interface Organization {
  id: string;
  name: string;
}

export interface Account {
  id: string;
  name: string;
  organizations: Organization[];
  organization: Organization | undefined;
}

export type LogtoProblemCode =
  | "signInAgain"
  | "noPermission"
  | "notMember"
  | "mfaRequired"
  | "clockWrong"
  | "keysUnavailable"
  | "logtoUnreachable"
  | "logtoTimeout"
  | "logtoUnavailable"
  | "notLogto"
  | "unknownApp"
  | "unknownResource"
  | "logtoRefused"
  | "signInPageFailed"
  | "signInWindowFailed"
  | "unexpected";

export type SignInProblem = LogtoProblemCode | "notSetUp" | "cancelled" | "settingsChanged";

export interface Problem<Code> {
  code: Code;
  /** The server's own words, or its status. */
  detail?: string;
  /** Seconds by which this computer's clock is ahead of Logto's. */
  clockLead?: number;
}

export type BatchProblem =
  | LogtoProblemCode
  | "notSetUp"
  | "signedOut"
  | "noOrganization"
  | "madeForOrganization"
  | "madeForPerson"
  | "otherAccount"
  | "otherLogto"
  | "givenUp"
  | "destinationChanged"
  | "tokenRejected"
  | "apiUnreachable"
  | "apiTimeout"
  | "apiRedirected"
  | "apiRefused"
  | "apiRejected"
  | "apiNotFound"
  | "apiTooLarge"
  | "noneAccepted"
  | "apiSentPage"
  | "interrupted"
  | "storageFull";

export interface BatchSummary {
  batchId: string;
  name: string;
  createdAt: string;
  count: number;
  /** The name of the organization that it belongs to. A personal batch has none. */
  organization?: string;
  state: "sending" | "sent" | "failed";
  acceptedCount?: number;
  problem?: Problem<BatchProblem>;
}

/** With no `batch`, nothing was saved or sent. */
export type BatchOutcome = { batch: BatchSummary } | { problem: Problem<BatchProblem> };

/** Where a batch would go, for the user to confirm. */
export interface Destination {
  url: string;
  accountId: string;
  accountName: string;
  organization: Organization | undefined;
}

export function checkBatchName(name: string): "blank" | "tooLong" | undefined {
  if (name.replace(/[\s\p{Cf}]/gu, "") === "") return "blank";
  return [...name.trim()].length > MAX_BATCH_NAME_LENGTH ? "tooLong" : undefined;
}

export interface BatchPayload {
  authors: { authorId: string; authorName: string }[];
  batchId: string;
  batchName: string;
  createdAt: string;
  creatorName: string;
  logtoUserId: string;
  resource: string;
}

export interface StoredBatch extends Pick<BatchSummary, "state" | "acceptedCount" | "problem"> {
  attemptId: string;
  /** Rises from batch to batch, which `createdAt` does not when the clock is set back. */
  sequence?: number;
  payload: BatchPayload;
  logtoEndpoint: string;
  organizationId: string | undefined;
  /** Batches saved by earlier releases lack it. */
  organizationName?: string;
}
