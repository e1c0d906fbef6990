import { useState, type ReactNode } from "react";

import { describeProblem } from "~lib/account/describe";
import type { BatchProblem, BatchSummary, Problem } from "~lib/account/types";
import { ask } from "~lib/messaging/ask";
import { t } from "~lib/text";

import type { Perform } from "./use-overview";

const TONES = { sending: "muted", sent: "success", failed: "error" };

function BatchItem({ batch, perform }: { batch: BatchSummary; perform: Perform }): ReactNode {
  const { batchId, name, count, createdAt, state } = batch;
  const [refusal, setRefusal] = useState<Problem<BatchProblem>>();
  const problem = state === "failed" ? (refusal ?? batch.problem) : undefined;
  const time = new Date(createdAt).toLocaleString("zh-CN", {
    dateStyle: "short",
    timeStyle: "short",
  });
  const retry = async (): Promise<void> => {
    const outcome = await ask("retryBatch", { batchId });
    setRefusal("problem" in outcome ? outcome.problem : undefined);
  };
  return (
    <li>
      <div className="row">
        <p className="spacer">
          {name}
          <span className="muted line">{t("batchMeta", { count, time })}</span>
        </p>
        <span className={TONES[state]}>{t(`batch_${state}`)}</span>
        {state === "failed" && (
          <button type="button" onClick={() => void perform(retry())}>
            {t("retry")}
          </button>
        )}
      </div>
      {problem && <p className="error line">{describeProblem(problem)}</p>}
    </li>
  );
}

export function BatchesSection({
  batches,
  perform,
}: {
  batches: BatchSummary[];
  perform: Perform;
}): ReactNode {
  return (
    <section>
      <h2>{t("recentBatches")}</h2>
      {batches.length === 0 ? (
        <p className="muted">{t("noBatches")}</p>
      ) : (
        <ul>
          {batches.map((batch) => (
            <BatchItem key={batch.batchId} batch={batch} perform={perform} />
          ))}
        </ul>
      )}
    </section>
  );
}
