import { useState, type ReactNode } from "react";

import { nameScan } from "~actions/workbench/edit-scans";
import { mergeChecked } from "~actions/workbench/open-scans";
import type { HistoryEntry } from "~lib/library/history";
import { MAX_SCAN_ROWS, MAX_SCANS } from "~lib/library/remove-scans";
import { MAX_LOOK_UPS } from "~lib/look-up/saved/remove-look-ups";
import { t } from "~lib/text";
import { useScans } from "~stores/workbench/scans";

import { NameDialog } from "../../results/name-dialog";
import { EvictedNotice } from "./evicted-notice";
import { ScanEntry } from "./scan-entry";

export function ScanList({ scans }: { scans: HistoryEntry[] }): ReactNode {
  const [renamed, setRenamed] = useState<HistoryEntry>();
  const checked = useScans((state) => state.checked);
  const count = scans.filter(({ id }) => checked.has(id)).length;
  const isMerged = useScans(
    ({ opened }) =>
      opened?.isMerged && opened.ids.length === count && opened.ids.every((id) => checked.has(id)),
  );
  return (
    <div className="scan-list">
      <div className="row">
        <span className="spacer muted">
          {count > 0 ? t("scansChecked", { count }) : t("scansCount", { count: scans.length })}
        </span>
        <button
          type="button"
          className={count > 1 && !isMerged ? "primary" : undefined}
          onClick={() => void mergeChecked()}
        >
          {t("scansMerge")}
        </button>
      </div>
      <EvictedNotice />
      <ul aria-label={t("tab_scans")}>
        {scans.map((scan) => (
          <ScanEntry key={scan.id} scan={scan} onRename={() => setRenamed(scan)} />
        ))}
      </ul>
      <p className="muted">
        {t("scanLimits", { scans: MAX_SCANS, rows: MAX_SCAN_ROWS.toLocaleString("zh-CN") })}
        {t("lookUpLimits", { count: MAX_LOOK_UPS })}
      </p>
      {renamed && (
        <NameDialog
          title={t("scanRename")}
          label={t("scanName")}
          initial={renamed.label}
          confirm={t("nameConfirm")}
          onConfirm={(name) => nameScan(renamed, name)}
          onClose={() => setRenamed(undefined)}
        />
      )}
    </div>
  );
}
