export const MAX_BATCH_NAME_LENGTH = 100;
export const MAX_BATCH_AUTHORS = 20_000;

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

export type SignInProblem =
  "notSetUp" | "cancelled" | "signInAgain" | "noPermission" | "logtoUnreachable" | "logtoRefused";

export interface Problem<Code> {
  code: Code;
  /** The server's own words, or its status. */
  detail?: string;
}

export type BatchProblem =
  | "notSetUp"
  | "signedOut"
  | "otherAccount"
  | "destinationChanged"
  | "signInAgain"
  | "noPermission"
  | "tokenRejected"
  | "logtoUnreachable"
  | "logtoRefused"
  | "apiUnreachable"
  | "apiTimeout"
  | "apiRedirected"
  | "apiRefused"
  | "apiSentPage"
  | "interrupted"
  | "storageFull";

export interface BatchSummary {
  batchId: string;
  name: string;
  createdAt: string;
  count: number;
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
  payload: BatchPayload;
  logtoEndpoint: string;
  organizationId: string | undefined;
}
