import { useEffect, useMemo } from "react";

import { followPortraits } from "~actions/workbench/portraits/follow-portraits";
import { addCounts, portraitColumns } from "~lib/portraits/columns";
import type { RowSet } from "~lib/results/row";
import { usePortraits } from "~stores/workbench/portraits";
import { useTabs } from "~stores/workbench/tabs";

import type { OwnColumn } from "../../results/column-defs";
import { cardColumn, drawnColumn } from "./own-columns";

interface PortraitRows {
  set: RowSet;
  ownColumns: OwnColumn[];
  /** 获取画像 is at work in this tab. */
  isFetching: boolean;
}

/** Adds 资料 to a tab's rows, and what 资料 and 获取画像 have brought. */
export function usePortraitRows(given: RowSet, own: OwnColumn[] | undefined): PortraitRows {
  const facts = usePortraits((portraits) => portraits.facts);
  const tab = useTabs((tabs) => tabs.tab);
  const isFetching = usePortraits(({ job }) => job?.tab === tab && job.progress !== undefined);

  // As text, so that rows that only change their figures are not followed anew.
  const idList = useMemo(
    () => given.rows.flatMap(({ creator }) => creator.id ?? []).join(),
    [given.rows],
  );
  const ids = useMemo(() => new Set(idList ? idList.split(",") : []), [idList]);
  useEffect(() => {
    const shown = new AbortController();
    if (ids.size > 0) followPortraits(ids, shown.signal);
    return () => shown.abort();
  }, [ids]);

  const hasColumns = usePortraits(({ asked }) =>
    [...asked].some(([id, addsColumns]) => addsColumns && ids.has(id)),
  );
  const added = useMemo(
    () => (hasColumns ? portraitColumns(facts) : undefined),
    [hasColumns, facts],
  );
  const rows = useMemo(() => addCounts(given.rows, facts), [given.rows, facts]);
  const columns = useMemo(
    () => (added ? [...(given.columns ?? []), ...added] : given.columns),
    [given.columns, added],
  );
  const ownColumns = useMemo(
    () => [cardColumn(), ...(own ?? []), ...(added ?? []).map(drawnColumn)],
    [own, added],
  );

  const isFilling = Boolean(given.isFilling) || isFetching;
  const set = useMemo(
    () => ({ ...given, rows, columns, isFilling }),
    [given, rows, columns, isFilling],
  );
  return { set, ownColumns, isFetching };
}
