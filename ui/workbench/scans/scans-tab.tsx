import type { ReactNode } from "react";

import { undoRemoveScan } from "~actions/workbench/edit-scans";
import { showLookUp } from "~actions/workbench/look-up/open-look-ups";
import type { HistoryEntry } from "~lib/library/history";
import type { SavedScan } from "~lib/library/saved-scan";
import type { RowSet } from "~lib/results/row";
import { byNumber } from "~lib/scan/coverage";
import { shortfallOf } from "~lib/scan/site-count";
import { t } from "~lib/text";
import type { Notice } from "~stores/status";
import { useOpenLookUps } from "~stores/workbench/look-up";
import { useScans } from "~stores/workbench/scans";
import { showTab } from "~stores/workbench/tabs";

import type { StatusButton } from "../../results/status-line";
import { describeScanCounts, say } from "../../results/status-text";
import { EmptyState } from "../empty-state";
import { useLookUpView } from "../look-up/use-look-up-view";
import { MarketLink } from "../market-link";
import { RowsView } from "../rows-view";
import { ScanList } from "./scan-list";

const NO_ROWS: RowSet = { rows: [], unfinished: undefined };

function namesOf(entries: HistoryEntry[]): string {
  return entries.map(({ label }) => label).join("、");
}

function describeGaps(scans: HistoryEntry[], isMerged: boolean): string | undefined {
  const partial = scans.filter(({ unfinished }) => unfinished);
  const cause = partial[0]?.unfinished;
  if (!cause) return undefined;
  if (isMerged) return t("mergeUnfinished", { names: namesOf(partial) });
  // A scan that is running in another tab is saved as one that was cut off.
  const why = cause === "reloaded" ? t("scanRunningOrCut") : t(`cause_${cause}`);
  return t("scanUnfinished", { cause: why }) + t("scanAdvice_search");
}

function describeShortfall(scan: SavedScan | undefined): string | undefined {
  const shortfall = scan && shortfallOf(byNumber(scan.pages));
  return shortfall && t("smallShortfall", { ...shortfall });
}

function noticesOn(scans: HistoryEntry[], isMerged: boolean): Notice[] {
  const periods = new Set(scans.map(({ period }) => period));
  return [
    ...say("warning", describeGaps(scans, isMerged)),
    ...say("warning", periods.size > 1 && t("mergeMixesPeriods")),
    ...say("plain", scans.some(({ pagesInRange }) => pagesInRange) && t("scanHasMorePages")),
  ];
}

function NothingOpen(): ReactNode {
  const { entries, opened, shown } = useScans();
  if (!entries || (opened && !shown)) return <p className="empty-state">{t("reading")}</p>;
  return entries.length === 0 ? (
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

function ShowInOwnTab({ id }: { id: string }): ReactNode {
  const show = (): void => {
    showLookUp(id);
    showTab("lookUp");
  };
  return (
    <button type="button" onClick={show}>
      {t("lookUpShowInTab")}
    </button>
  );
}

export function ScansTab(): ReactNode {
  const { entries = [], opened, shown, deleted } = useScans();
  const lookUp = useOpenLookUps((open) => open[shown?.lookUpId ?? ""]);
  const { view, dialog } = useLookUpView(lookUp);
  const side = <ScanList scans={entries} />;
  const undo: StatusButton = [deleted.length > 0, t("undo"), () => void undoRemoveScan()];
  const scans = shown?.entries ?? [];
  const isMerged = opened?.isMerged ?? false;
  const names = namesOf(scans.toReversed());
  return (
    <>
      {lookUp ? (
        <RowsView
          {...view}
          side={side}
          more={<ShowInOwnTab id={lookUp.head.id} />}
          buttons={[...(view.buttons ?? []), undo]}
        />
      ) : (
        <RowsView
          side={side}
          set={shown?.set ?? NO_ROWS}
          empty={scans.length === 0 && <NothingOpen />}
          title={isMerged ? t("mergeTitle", { count: scans.length, names }) : names}
          totals={describeScanCounts}
          notices={[...noticesOn(scans, isMerged), ...say("plain", describeShortfall(shown?.scan))]}
          buttons={[undo]}
        />
      )}
      {dialog}
    </>
  );
}
