import type { ReactNode } from "react";

import { giveUpBatch, retryBatch } from "~actions/submit-batch";
import { useBatch } from "~stores/batch";
import { useStatus } from "~stores/status";

import { RetryOrGiveUp } from "../controls/retry-or-give-up";

/** For the first unsent batch, which the status line names. */
export function UnsentButtons(): ReactNode {
  const isBusy = useStatus((status) => status.job !== undefined);
  const batch = useBatch(({ unsent }) => unsent[0]);
  if (isBusy || !batch) return null;
  return (
    <RetryOrGiveUp
      name={batch.name}
      retry={() => void retryBatch(batch.batchId)}
      giveUp={() => void giveUpBatch(batch.batchId)}
    />
  );
}
