import { useId, type ReactNode } from "react";

import { removeScan } from "~actions/workbench/edit-scans";
import { openScans } from "~actions/workbench/open-scans";
import { whyUnfinished } from "~lib/library/read-scans";
import type { ScanSummary } from "~lib/library/saved-scan";
import { labelOf, startTimeOf } from "~lib/library/scan-rows";
import { t } from "~lib/text";
import { checkScan, useScans } from "~stores/workbench/scans";

import { RemoveButton } from "../remove-button";

function describe(scan: ScanSummary): string {
  const { head, name, count, pageCount } = scan;
  return [
    t("chartCount", { count }),
    t("periodDays", { days: head.window }),
    head.hasMorePages && t("scanOfRange", { count: pageCount }),
    head.kind === "lookup" && t("tab_lookUp"),
    name && name !== head.keyword && head.keyword,
  ]
    .filter(Boolean)
    .join(" · ");
}

export function ScanEntry({
  scan,
  onRename,
}: {
  scan: ScanSummary;
  onRename: () => void;
}): ReactNode {
  const { id } = scan.head;
  const labelId = useId();
  const isChecked = useScans(({ checked }) => checked.has(id));
  const isOpen = useScans(({ opened }) => opened?.ids.includes(id));
  const isWhole = !whyUnfinished(scan);
  const label = labelOf(scan);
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
        <RemoveButton aria-describedby={labelId} onRemove={() => removeScan(id)}>
          {t("scanDelete")}
        </RemoveButton>
      </div>
    </li>
  );
}
