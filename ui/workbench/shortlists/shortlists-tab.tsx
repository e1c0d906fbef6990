import { memo, useMemo, type ReactNode } from "react";

import { markChangesSeen, removeFromOpenList, undoRemoval } from "~actions/workbench/edit-list";
import { exportPlan } from "~actions/workbench/export-plan";
import { continueRefresh, refreshOpenList, stopRefresh } from "~actions/workbench/refresh-list";
import { rewriteFailedFields, writeField } from "~actions/workbench/write-field";
import { plannedYuan } from "~lib/plan/figures";
import type { Fen } from "~lib/plan/money";
import type { RowSet } from "~lib/results/row";
import { t } from "~lib/text";
import { rankingOf } from "~stores/ranking";
import { countChanges } from "~stores/workbench/plan";
import {
  isRunning,
  readShownList,
  useOpenList,
  type Refresh,
  type ShownList,
} from "~stores/workbench/shortlist";
import { showTab } from "~stores/workbench/tabs";

import type { StatusButton } from "../../results/status-line";
import { say } from "../../results/status-text";
import { useView, useViewStore } from "../../results/use-view";
import { useDerived } from "../../use-derived";
import { EmptyState } from "../empty-state";
import { RowsView } from "../rows-view";
import { describeLackingRates } from "./describe-lacking-rates";
import { FundingBoxes } from "./funding-boxes";
import { BackupControls, ListChoice } from "./list-controls";
import { describeChangeCounts, describeRefresh } from "./list-notices";
import { ListPeriod } from "./list-period";
import { ownColumns } from "./own-columns";
import { PlanSummary } from "./plan-summary";
import { useDeferredWhileTyping } from "./use-deferred-while-typing";

function useRemoveTicked(set: RowSet): StatusButton {
  const view = useViewStore();
  const hasTicks = useView((state) => state.ticks.size > 0);
  const { chosen } = useDerived(() => rankingOf(view, set));
  const remove = (): void => void removeFromOpenList(chosen.map(({ creator }) => creator.key));
  return [hasTicks && chosen.length > 0, t("removeTicked", { count: chosen.length }), remove];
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

function RefreshButtons({ isBusy }: { isBusy: boolean }): ReactNode {
  const button = (scope: Refresh["scope"], key: "refreshAll" | "refreshRates"): ReactNode => (
    <button
      type="button"
      title={t(`${key}Hint`)}
      disabled={isBusy}
      onClick={() => void refreshOpenList(scope)}
    >
      {t(key)}
    </button>
  );
  return (
    <div className="row pair">
      {button("all", "refreshAll")}
      {button("rates", "refreshRates")}
    </div>
  );
}

const OpenList = memo(function OpenList(shown: ShownList): ReactNode {
  const { lists, listId, members, drafts, removed, refresh, restored, set, funding } = shown;
  const removeTicked = useRemoveTicked(set);
  const changes = countChanges(set.rows);
  const columns = useMemo(() => ownColumns(changes.mostInOneRow), [changes.mostInOneRow]);
  const list = lists.find(({ id }) => id === listId);
  const hasRows = set.rows.length > 0;
  const failed = drafts.filter(({ failure }) => failure);
  const failedText = failed.every(({ field }) => field === "note") ? "notesFailed" : "fieldsFailed";
  const isBusy = isRunning(refresh);
  const shownRefresh = isBusy || refresh?.listId === listId ? refresh : undefined;
  const adoptBudget = (budget: Fen): void => {
    if (list && funding.budgetFen === undefined)
      writeField(list.id, undefined, "budgetFen", budget);
  };
  return (
    <RowsView
      foldsFilters
      title={list?.name}
      side={
        <div className="list-side">
          {list && <ListChoice lists={lists} list={list} isBusy={isBusy} />}
          {list && <FundingBoxes key={list.id} listId={list.id} funding={funding} />}
          {hasRows && <PlanSummary budget={funding.budgetFen} />}
          {list && <ListPeriod list={list} isBusy={isBusy} />}
          {hasRows && <RefreshButtons isBusy={isBusy} />}
          <div className="row pair">
            <BackupControls />
          </div>
          <p className="muted">{t("listsAreKept")}</p>
        </div>
      }
      set={set}
      empty={!hasRows && <NobodyListed hasList={list !== undefined} />}
      isBusy={isBusy}
      main={
        <button
          type="button"
          className="primary"
          title={t("planExportHint")}
          disabled={isBusy}
          onClick={exportPlan}
        >
          {t("planExport")}
        </button>
      }
      notices={[
        ...say(
          "error",
          failed.length > 0 &&
            t(failedText, { count: failed.length, cause: failed.at(-1)?.failure ?? "" }),
        ),
        ...(shownRefresh ? describeRefresh(shownRefresh) : []),
        ...describeChangeCounts(changes),
        ...say("warning", !isBusy && describeLackingRates(set, members)),
      ]}
      progress={isBusy && refresh ? 1 - refresh.waiting.size / refresh.total : restored}
      buttons={[
        [isBusy, t("stop"), stopRefresh],
        [shownRefresh?.endedBy, t("continue"), () => void continueRefresh(), "primary"],
        [failed.length > 0, t("notesRetry"), rewriteFailedFields, "primary"],
        [changes.changed > 0, t("markSeen"), () => void markChangesSeen()],
        removeTicked,
        [removed.length > 0, t("undo"), () => void undoRemoval()],
      ]}
      picking={{ funding, onPicked: adoptBudget }}
      priceOf={plannedYuan}
      ownColumns={columns}
    />
  );
});

export function ShortlistsTab(): ReactNode {
  return <OpenList {...useDeferredWhileTyping(useDerived(readShownList))} />;
}
