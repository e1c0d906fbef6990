import type { ReactNode } from "react";

import { t } from "~lib/text";
import { useBatch } from "~stores/batch";
import { useCreators } from "~stores/creators";
import { retryUnsent } from "~actions/submit-batch";
import type { Actions } from "~actions/market/visit";
import { readCollection, retryableCreators } from "~stores/market/collection";
import { useScan } from "~stores/market/scan";
import { useScreen } from "~stores/market/screen";
import { useView } from "~stores/view";

import { readStatus } from "./status-text";

function Progress(): ReactNode {
  const { size, rows, loading } = readCollection();
  const percent = Math.floor((100 * (rows.length - loading)) / Math.max(1, size.creators));
  return (
    <div
      className="progress"
      role="progressbar"
      aria-label={t("progress")}
      aria-valuemin={0}
      aria-valuemax={100}
      aria-valuenow={percent}
    >
      <div style={{ width: `${percent}%` }} />
    </div>
  );
}

/** What happened, and the buttons that answer it. */
export function StatusLine({ actions }: { actions: Actions }): ReactNode {
  const { job } = useScan();
  const { halt } = useCreators();
  const { unsent } = useBatch();
  // The text depends on these stores too.
  useScreen();
  useView();
  const phase = job?.phase;
  const buttons: [isShown: unknown, label: string, act: () => void, className?: string][] = [
    [phase === "confirming", t("startScan"), actions.confirm, "primary"],
    [phase === "confirming", t("cancel"), actions.stop],
    [phase === "scanning" || phase === "retrying", t("stop"), actions.stop],
    [!job && (halt ?? readCollection().unfinished), t("carryOn"), actions.carryOn, "primary"],
    [!job && !halt && retryableCreators().length > 0, t("retryFailed"), actions.retryFailed],
    [!job && unsent, t("retry"), () => void retryUnsent()],
  ];
  return (
    <div className="status-line">
      <p role="status">
        {readStatus().map(({ text, tone }, index) => (
          <span key={index} className={tone}>
            {text}{" "}
          </span>
        ))}
      </p>
      {buttons.map(([isShown, label, act, className]) =>
        isShown ? (
          <button key={label} type="button" className={className} onClick={act}>
            {label}
          </button>
        ) : null,
      )}
      {(phase === "scanning" || phase === "retrying" || phase === "stopping") && <Progress />}
    </div>
  );
}
