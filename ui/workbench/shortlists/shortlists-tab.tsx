import type { ReactNode } from "react";

import { removeFromOpenList, undoRemoval } from "~actions/workbench/edit-list";
import { carryOnRefresh, refreshOpenList, stopRefresh } from "~actions/workbench/refresh-list";
import { rewriteFailedFields } from "~actions/workbench/write-field";
import type { RowSet } from "~lib/results/row";
import { t } from "~lib/text";
import { rankingOf } from "~stores/ranking";
import { useShortlists } from "~stores/shortlists";
import type { Notice } from "~stores/status";
import { isRunning, readOpenList, useOpenList, type Refresh } from "~stores/workbench/shortlist";
import { showTab } from "~stores/workbench/tabs";

import { adviceOn } from "../../results/advice";
import { say } from "../../results/status-text";
import { useDerived } from "../../use-derived";
import { EmptyState } from "../empty-state";
import { RowsView } from "../rows-view";
import { BackupControls, ListChoice } from "./list-controls";
import { describeLackingRates, ListPeriod } from "./list-period";
import { OWN_COLUMNS } from "./own-columns";
import { ListTotals } from "./totals";
import { useView, useViewStore } from "../../results/use-view";

function RemoveTicked({ set }: { set: RowSet }): ReactNode {
  const view = useViewStore();
  const hasTicks = useView((state) => state.ticks.size > 0);
  const { chosen } = useDerived(() => rankingOf(view, set));
  if (!hasTicks || chosen.length === 0) return null;
  const remove = (): void => void removeFromOpenList(chosen.map(({ creator }) => creator.key));
  return (
    <button type="button" onClick={remove}>
      {t("removeTicked", { count: chosen.length })}
    </button>
  );
}

function NobodyListed({ hasList }: { hasList: boolean }): ReactNode {
  const isRead = useOpenList(({ members }) => members !== undefined);
  if (!isRead) return <p className="empty-state">{t("reading")}</p>;
  return (
    <EmptyState title={t(hasList ? "listEmpty" : "listsEmpty")}>
      <p>{t("listEmptyHint") + (hasList ? "" : t("listsEmptyHint"))}</p>
      <button type="button" className="primary" onClick={() => showTab("scans")}>
        {t("toScans")}
      </button>
    </EmptyState>
  );
}

function describeRefresh({ total, waiting, withoutRates, isPaused, endedBy }: Refresh): Notice[] {
  if (!endedBy)
    return [
      ...say("plain", t("refreshRunning", { done: total - waiting.size, total })),
      ...say("warning", isPaused && t("paused")),
    ];
  const [cause, advice] =
    endedBy === "notStored"
      ? [t("refreshNotStored"), ""]
      : [t(`cause_${endedBy}`), adviceOn(endedBy)];
  return [
    ...say("warning", t("refreshUnfinished", { cause, count: waiting.size }) + advice),
    ...say("warning", withoutRates > 0 && t("refreshWithoutRates", { count: withoutRates })),
  ];
}

export function ShortlistsTab(): ReactNode {
  const lists = useShortlists((state) => state.lists) ?? [];
  const { listId, drafts, removed, refresh, restored } = useOpenList();
  const set = readOpenList();
  const list = lists.find(({ id }) => id === listId);
  const failed = drafts.filter(({ hasFailed }) => hasFailed).length;
  const isBusy = isRunning(refresh);
  const shownRefresh = isBusy || refresh?.listId === listId ? refresh : undefined;
  return (
    <RowsView
      foldsFilters
      title={list?.name}
      side={
        <>
          {list && <ListChoice lists={lists} list={list} isBusy={isBusy} />}
          {list && <ListPeriod list={list} isBusy={isBusy} />}
          {set.rows.length > 0 && (
            <button
              type="button"
              title={t("refreshRatesHint")}
              disabled={isBusy}
              onClick={() => void refreshOpenList()}
            >
              {t("refreshRates")}
            </button>
          )}
          <ListTotals set={set} />
          <p className="muted">{t("listsAreKept")}</p>
          <BackupControls />
        </>
      }
      set={set}
      empty={set.rows.length === 0 && <NobodyListed hasList={list !== undefined} />}
      isBusy={isBusy}
      notices={[
        ...say("error", failed > 0 && t("notesFailed", { count: failed })),
        ...(shownRefresh ? describeRefresh(shownRefresh) : []),
        ...say("warning", !isBusy && describeLackingRates(set)),
      ]}
      progress={isBusy && refresh ? 1 - refresh.waiting.size / refresh.total : restored}
      buttons={[
        [isBusy, t("stop"), stopRefresh],
        [shownRefresh?.endedBy, t("carryOn"), () => void carryOnRefresh(), "primary"],
        [failed > 0, t("notesRetry"), rewriteFailedFields, "primary"],
        [removed.length > 0, t("undo"), () => void undoRemoval()],
      ]}
      tools={<RemoveTicked set={set} />}
      ownColumns={OWN_COLUMNS}
    />
  );
}
