import { useMemo, useState, type ReactNode } from "react";

import { RATE_NAMES } from "~lib/rates/types";
import type { Row, RowSet } from "~lib/results/row";
import { t } from "~lib/text";
import { rankingOf } from "~stores/ranking";
import { notify } from "~stores/status";
import { useView } from "~stores/view";

import { copyText } from "~lib/export/clipboard";
import { useDerived } from "../use-derived";
import { BucketChart } from "./bucket-chart";
import { ColumnPicker } from "./column-picker";
import { RankingTable } from "./ranking-table";

function fold(text: string): string {
  return text.normalize("NFKC").toLowerCase().trim();
}

async function copyIds(rows: Row[]): Promise<void> {
  const ids = rows.flatMap(({ creator }) => creator.id ?? []);
  if (await copyText(ids.join("\n"))) notify("success", t("copiedIds", { count: ids.length }));
  else notify("error", t("copyFailed"));
}

export function ResultsPanel({ set }: { set: RowSet }): ReactNode {
  const { rows } = set;
  const { matching, chosen } = useDerived(() => rankingOf(set));
  const hasTicks = useView((view) => view.ticks.size > 0);
  const criteria = useView((view) => view.criteria);
  const [typed, setTyped] = useState("");
  const query = fold(typed);
  const found = useMemo(
    () =>
      query
        ? matching.filter(
            ({ creator }) => creator.id === query || fold(creator.name).includes(query),
          )
        : matching,
    [matching, query],
  );
  const toCopy = hasTicks ? chosen : found;

  return (
    <div className="results">
      <div className="charts">
        {RATE_NAMES.map((name) => (
          <BucketChart key={name} rows={rows} name={name} />
        ))}
      </div>
      <div className="row">
        <input
          type="text"
          className="search"
          aria-label={t("searchNames")}
          placeholder={t("searchNames")}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
        <span className="spacer muted">
          {t(query ? "searchFound" : "tableCount", { count: found.length })}
        </span>
        {hasTicks && (
          <button
            type="button"
            className="quiet"
            onClick={() => useView.setState({ ticks: new Set() })}
          >
            {t("untick")}
          </button>
        )}
        <button type="button" disabled={toCopy.length === 0} onClick={() => void copyIds(toCopy)}>
          {t("copyIds")}
        </button>
        <ColumnPicker />
      </div>
      <RankingTable rows={found} listing={JSON.stringify([criteria, query])} />
    </div>
  );
}
