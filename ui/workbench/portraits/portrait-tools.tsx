import type { ReactNode } from "react";

import { fetchPortraits, MAX_PORTRAITS } from "~actions/workbench/portraits/fetch-portraits";
import { COMPARED, openComparison } from "~actions/workbench/portraits/open-portraits";
import { usableRows, type RowSet } from "~lib/results/row";
import { t } from "~lib/text";
import { rankingOf } from "~stores/ranking";
import { commitDrafts } from "~stores/view";
import { usePortraits } from "~stores/workbench/portraits";

import { useView, useViewStore } from "../../results/use-view";
import { useDerived } from "../../use-derived";

export function PortraitTools({ set, isBusy }: { set: RowSet; isBusy: boolean }): ReactNode {
  const view = useViewStore();
  const { chosen } = useDerived(() => rankingOf(view, set));
  const hasTicks = useView(({ ticks }) => ticks.size > 0);
  const isRunning = usePortraits(({ job }) => job?.progress !== undefined);
  const ticked = hasTicks ? usableRows(chosen).rows : [];
  const hasCreators = chosen.some(({ creator }) => creator.id && !creator.problem);
  return (
    <>
      <button
        type="button"
        className="quiet"
        title={t("fetchPortraitsHint", { most: MAX_PORTRAITS })}
        disabled={isBusy || isRunning || !hasCreators}
        onClick={() => commitDrafts(view) && void fetchPortraits(rankingOf(view, set).chosen)}
      >
        {t("fetchPortraits")}
      </button>
      <button
        type="button"
        className="quiet"
        title={t("compareHint", COMPARED)}
        disabled={ticked.length < COMPARED.least || ticked.length > COMPARED.most}
        onClick={() => openComparison(ticked)}
      >
        {t("compare")}
      </button>
    </>
  );
}
