import { useId, type ReactNode } from "react";

import { removeScan } from "~actions/workbench/edit-scans";
import { openScans } from "~actions/workbench/open-scans";
import { startTimeOf, type HistoryEntry } from "~lib/library/history";
import { t } from "~lib/text";
import { checkScan, useScans } from "~stores/workbench/scans";

import { RemoveButton } from "../remove-button";

function describe({ kind, label, subject, period, count, pagesInRange }: HistoryEntry): string {
  return [
    t("chartCount", { count }),
    t("periodDays", { days: period }),
    pagesInRange && t("scanOfRange", { count: pagesInRange }),
    kind === "lookUp" && t("tab_lookUp"),
    label !== subject && subject,
  ]
    .filter(Boolean)
    .join(" · ");
}

export function ScanEntry({
  scan,
  onRename,
}: {
  scan: HistoryEntry;
  onRename: () => void;
}): ReactNode {
  const { id, label } = scan;
  const labelId = useId();
  const isChecked = useScans(({ checked }) => checked.has(id));
  const isOpen = useScans(({ opened }) => opened?.ids.includes(id));
  const isWhole = !scan.unfinished;
  return (
    <li aria-current={isOpen}>
      <div className="row">
        <label className="spacer check" title={label}>
          <input
            type="checkbox"
            checked={isChecked}
            onChange={({ target }) => checkScan(id, target.checked)}
          />
          <strong id={labelId}>{label}</strong>
        </label>{" "}
        <span className={isWhole ? "tag" : "tag partial"}>
          {t(isWhole ? "scanWhole" : "unfinished")}
        </span>
      </div>
      <p className="muted"> {startTimeOf(scan)} </p>
      <p className="muted">{describe(scan)} </p>
      <div className="row">
        <button
          type="button"
          aria-describedby={labelId}
          onClick={() => void openScans({ ids: [id], isMerged: false })}
        >
          {t("scanOpen")}
        </button>
        <button type="button" className="quiet" aria-describedby={labelId} onClick={onRename}>
          {t("scanRename")}
        </button>
        <RemoveButton aria-describedby={labelId} onRemove={() => removeScan(scan)}>
          {t("scanDelete")}
        </RemoveButton>
      </div>
    </li>
  );
}
