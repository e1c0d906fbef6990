import type { ReactNode } from "react";

import { undoRemoveScan } from "~actions/workbench/edit-scans";
import { whyUnfinished } from "~lib/library/read-scans";
import type { SavedScan, ScanSummary } from "~lib/library/saved-scan";
import { labelOf } from "~lib/library/scan-rows";
import type { RowSet } from "~lib/results/row";
import { byNumber } from "~lib/scan/coverage";
import { shortfallOf } from "~lib/scan/site-count";
import { t } from "~lib/text";
import type { Notice } from "~stores/status";
import { useScans } from "~stores/workbench/scans";

import { describeScanCounts, say } from "../../results/status-text";
import { EmptyState } from "../empty-state";
import { MarketLink } from "../market-link";
import { RowsView } from "../rows-view";
import { ScanList } from "./scan-list";

const NO_ROWS: RowSet = { rows: [], unfinished: undefined };

function describeGaps(scans: ScanSummary[], isMerged: boolean): string | undefined {
  const partial = scans.filter(whyUnfinished);
  const [first] = partial;
  const cause = first && whyUnfinished(first);
  if (!cause) return undefined;
  if (isMerged) return t("mergeUnfinished", { names: partial.map(labelOf).join("、") });
  // A scan that is running in another tab is saved as one that was cut off.
  const why = cause === "reloaded" ? t("scanRunningOrCut") : t(`cause_${cause}`);
  return t("scanUnfinished", { cause: why }) + t(`scanAdvice_${first.head.kind}`);
}

function describeShortfall(scan: SavedScan | undefined): string | undefined {
  const shortfall = scan && shortfallOf(byNumber(scan.pages));
  return shortfall && t("smallShortfall", { ...shortfall });
}

function noticesOn(scans: ScanSummary[], isMerged: boolean): Notice[] {
  const periods = new Set(scans.map(({ head }) => head.window));
  return [
    ...say("warning", describeGaps(scans, isMerged)),
    ...say("warning", periods.size > 1 && t("mergeMixesPeriods")),
    ...say("plain", scans.some(({ head }) => head.hasMorePages) && t("scanHasMorePages")),
  ];
}

function NothingOpen(): ReactNode {
  const { summaries, opened, shown } = useScans();
  if (!summaries || (opened && !shown)) return <p className="empty-state">{t("reading")}</p>;
  return summaries.length === 0 ? (
    <EmptyState title={t("scansEmpty")}>
      <p>{t("scansEmptyHint")}</p>
      <MarketLink text={t("openMarket")} isPrimary />
    </EmptyState>
  ) : (
    <EmptyState title={t("scansNoneOpen")}>
      <p>{t("scansNoneOpenHint")}</p>
    </EmptyState>
  );
}

export function ScansTab(): ReactNode {
  const { summaries = [], opened, shown, deleted } = useScans();
  const scans = shown?.scans.map(({ summary }) => summary) ?? [];
  const isMerged = opened?.isMerged ?? false;
  const names = scans.toReversed().map(labelOf).join("、");
  const title = isMerged ? t("mergeTitle", { count: scans.length, names }) : names;
  return (
    <RowsView
      side={<ScanList scans={summaries} />}
      set={shown?.set ?? NO_ROWS}
      empty={scans.length === 0 && <NothingOpen />}
      title={title}
      totals={describeScanCounts}
      notices={[
        ...noticesOn(scans, isMerged),
        ...say("plain", !isMerged && describeShortfall(shown?.scans[0])),
      ]}
      buttons={[[deleted.length > 0, t("undo"), () => void undoRemoveScan()]]}
    />
  );
}
