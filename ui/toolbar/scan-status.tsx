import { useEffect, useReducer, type ReactNode } from "react";

import type { Actions } from "~actions/market/session";
import { t } from "~lib/text";
import { subscribeToStores } from "~stores/create-store";
import { useCreators } from "~stores/creators";
import { readCollection, retryableCreators } from "~stores/market/collection";
import { useStatus } from "~stores/status";

import { StatusLine, type StatusButton } from "../results/status-line";
import { readStatus } from "./status-text";

export function ScanStatus({ actions }: { actions: Actions }): ReactNode {
  // The text depends on nearly every store.
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    redraw();
    return subscribeToStores(redraw);
  }, []);
  const phase = useStatus.getState().job?.phase;
  const { halt } = useCreators.getState();
  const { size, rows, loading, unfinished, hasResults } = readCollection();
  const buttons: StatusButton[] = [
    // Not last, where a second click on 停止 would land.
    [!phase && !halt && hasResults, t("scanAnew"), actions.scanAnew, "quiet"],
    [phase === "confirming", t("startScan"), actions.confirm, "primary"],
    [phase === "confirming", t("cancel"), actions.stop],
    [phase === "scanning" || phase === "retrying", t("stop"), actions.stop],
    [!phase && (halt ?? unfinished), t("carryOn"), actions.continueScan, "primary"],
    [!phase && !halt && retryableCreators().length > 0, t("retryFailed"), actions.retryFailed],
  ];
  const isRunning = phase === "scanning" || phase === "retrying" || phase === "stopping";
  const progress = isRunning ? (rows.length - loading) / Math.max(1, size.creators) : undefined;
  return <StatusLine notices={readStatus()} buttons={buttons} progress={progress} />;
}
