import { useEffect, useReducer, type ReactNode } from "react";

import type { Actions } from "~actions/market/session";
import { hasHiddenTicks, showTicked } from "~actions/market/show-ticked";
import { t } from "~lib/text";
import { subscribeToStores } from "~stores/create-store";
import { useCreators } from "~stores/creators";
import {
  hasScanToContinue,
  readCollection,
  retryableCreators,
  showsTable,
} from "~stores/market/collection";
import { useScan } from "~stores/market/scan";
import { useMarketView } from "~stores/market/view";
import { useStatus } from "~stores/status";
import { clearTicks } from "~stores/view";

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
  const { size, rows, loading, hasResults } = readCollection();
  const canReuse = !phase && useScan.getState().aside?.isWhole;
  const hasTicks = useMarketView.getState().ticks.size > 0;
  const buttons: StatusButton[] = [
    [!phase && hasResults && hasHiddenTicks(), t("showTicked"), () => showTicked(actions)],
    [hasTicks && !showsTable(), t("untick"), () => clearTicks(useMarketView), "quiet"],
    [canReuse, t("reuseLast"), actions.reuseLast],
    [!phase && !halt && (hasResults || canReuse), t("scanAnew"), actions.scanAnew, "quiet"],
    [phase === "confirming", t("startScan"), actions.confirm, "primary"],
    [phase === "confirming", t("cancel"), actions.stop],
    [phase === "scanning" || phase === "retrying", t("stop"), actions.stop],
    [!phase && (halt ?? hasScanToContinue()), t("continue"), actions.continueScan, "primary"],
    [!phase && !halt && retryableCreators().length > 0, t("retryFailed"), actions.retryFailed],
  ];
  const isRunning = phase === "scanning" || phase === "retrying" || phase === "stopping";
  const progress = isRunning ? (rows.length - loading) / Math.max(1, size.creators) : undefined;
  return <StatusLine notices={readStatus()} buttons={buttons} progress={progress} />;
}
