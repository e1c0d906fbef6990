import { useMemo, useState, type ReactNode } from "react";

import { copyIds, copyTable } from "~actions/copy-rows";
import { RATE_NAMES } from "~lib/rates/types";
import type { Row, RowSet } from "~lib/results/row";
import { t } from "~lib/text";
import { rankingOf } from "~stores/ranking";

import { TextField } from "../controls/text-field";
import { useDerived } from "../use-derived";
import { AddToShortlist } from "./add-to-shortlist";
import { BucketChart } from "./bucket-chart";
import type { OwnColumn } from "./column-defs";
import { ColumnPicker } from "./column-picker";
import { NarrowingControls } from "./narrowing-controls";
import { RankingTable } from "./ranking-table";
import { useHeldRows } from "./use-held-rows";
import { useView, useViewStore } from "./use-view";

interface Props {
  set: RowSet;
  /** More buttons above the table. */
  tools?: ReactNode;
  /** Drawn after the name. */
  ownColumns?: OwnColumn[];
}

function fold(text: string): string {
  return text.normalize("NFKC").toLowerCase().trim();
}

function search(rows: Row[], query: string): Row[] {
  if (!query) return rows;
  return rows.filter(({ creator }) => creator.id === query || fold(creator.name).includes(query));
}

export function ResultsPanel({ set, tools, ownColumns }: Props): ReactNode {
  const view = useViewStore();
  const { rows, isFilling = false, extraColumn, columns } = set;
  const { matching, chosen } = useDerived(() => rankingOf(view, set));
  const hasTicks = useView((state) => state.ticks.size > 0);
  const applied = useView((state) => JSON.stringify([state.criteria, state.excludesSubmitted]));
  const [typed, setTyped] = useState("");
  const [isWithin, setIsWithin] = useState(false);
  const query = fold(typed);
  const listing = applied + query;
  const found = useMemo(() => search(matching, query), [matching, query]);
  const shown = useHeldRows(found, listing, isWithin, isFilling);
  const toCopy = hasTicks ? chosen : found;

  return (
    <div className="results">
      <div className="charts">
        {RATE_NAMES.map((name) => (
          <BucketChart key={name} rows={rows} name={name} />
        ))}
      </div>
      <NarrowingControls />
      <div className="row">
        <TextField
          className="search"
          label={t("searchNames")}
          placeholder={t("searchNames")}
          value={typed}
          onChange={setTyped}
        />
        <span className="spacer muted count">
          {t(query ? "searchFound" : "tableCount", { count: found.length })}{" "}
          <span className="warning">
            {isFilling && t("notFinal")}
            {shown !== found && t("rowsHeld")}
          </span>
        </span>
        {hasTicks && (
          <button
            type="button"
            className="quiet"
            onClick={() => view.setState({ ticks: new Set() })}
          >
            {t("untick")}
          </button>
        )}
        {tools}
        <AddToShortlist set={set} />
        <button
          type="button"
          disabled={toCopy.length === 0}
          onClick={() => void copyIds(view, toCopy, set)}
        >
          {t("copyIds")}
        </button>
        <button
          type="button"
          disabled={chosen.length === 0}
          onClick={() => void copyTable(view, set)}
        >
          {t("copyTable")}
        </button>
        <ColumnPicker />
      </div>
      <RankingTable
        rows={shown}
        onWithin={setIsWithin}
        {...{ listing, extraColumn, columns, ownColumns }}
      />
      <p className="muted footnote">{t("costFormula")}</p>
    </div>
  );
}
