import type { BatchSummary, Destination } from "~lib/account/types";
import type { RequestOf } from "~lib/messaging/protocol";
import type { StopCause } from "~lib/scan/interruption";

import { createStore } from "./create-store";

/** What the dialog shows is what is sent, whatever happens behind it. */
export interface BatchDraft extends Pick<RequestOf<"submitBatch">, "attemptId" | "authors"> {
  destination: Destination;
  unfinished: StopCause | undefined;
  withoutId: number;
  error?: string;
}

interface BatchState {
  submittedIds: ReadonlySet<string>;
  /** What the worker calls the state that `submittedIds` and `unsent` show. */
  revision?: string;
  /** The organization that `submittedIds` were delivered to. */
  organization?: string;
  /** Newest first. */
  unsent: BatchSummary[];
  /** A batch is on its way, perhaps from another page. */
  isSending?: boolean;
  draft?: BatchDraft;
}

export const useBatch = createStore<BatchState>({ submittedIds: new Set(), unsent: [] });
