import { useState, type ReactNode } from "react";

import { describeProblem } from "~lib/account/describe";
import type { BatchProblem, BatchSummary, Problem } from "~lib/account/types";
import { ask } from "~lib/messaging/ask";
import type { Overview } from "~lib/messaging/messages/account";
import { t } from "~lib/text";

import { RetryOrGiveUp } from "../controls/retry-or-give-up";
import type { Perform } from "./use-overview";

const TONES = { sending: "muted", sent: "success", failed: "error" };

function BatchItem({ batch, perform }: { batch: BatchSummary; perform: Perform }): ReactNode {
  const { batchId, name, count, createdAt, state, organization } = batch;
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
        <p className="spacer">{name}</p>
        <span className={TONES[state]}>{t(`batch_${state}`)}</span>
        {state === "failed" && (
          <RetryOrGiveUp
            name={name}
            retry={() => void perform(retry())}
            giveUp={() => void perform(ask("giveUpBatch", { batchId }))}
          />
        )}
      </div>
      <p className="muted line">
        {[t("batchMeta", { count, time }), organization].filter(Boolean).join(" · ")}
      </p>
      {problem && <p className="error line">{describeProblem(problem)}</p>}
    </li>
  );
}

export function BatchesSection({
  overview,
  perform,
}: {
  overview: Overview;
  perform: Perform;
}): ReactNode {
  const { account, batches, othersUnsent } = overview;
  if (!account && batches.length === 0) return null;
  // The list scrolls, so those that need the user come first.
  const ordered = [
    ...batches.filter(({ state }) => state !== "sent"),
    ...batches.filter(({ state }) => state === "sent"),
  ];
  const failed = batches.filter(({ state }) => state === "failed").length;
  return (
    <section>
      <div className="row">
        <h2 className="spacer">{t("recentBatches")}</h2>
        {failed > 1 && <span className="error line">{t("unsentCount", { count: failed })}</span>}
      </div>
      {batches.length === 0 ? (
        <p className="muted">{t("noBatches")}</p>
      ) : (
        <ul className="batches" tabIndex={0} aria-label={t("recentBatches")}>
          {ordered.map((batch) => (
            // A refusal is forgotten with the sign-in that met it.
            <BatchItem key={`${account?.id} ${batch.batchId}`} batch={batch} perform={perform} />
          ))}
        </ul>
      )}
      {othersUnsent > 0 && (
        <p className="warning line">{t("othersUnsent", { count: othersUnsent })}</p>
      )}
    </section>
  );
}
