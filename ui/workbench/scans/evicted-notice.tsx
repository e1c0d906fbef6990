import type { ReactNode } from "react";

import { dismissEvictedScans } from "~actions/workbench/edit-scans";
import { datedLabelOf } from "~lib/library/history";
import { t } from "~lib/text";
import { useScans } from "~stores/workbench/scans";

export function EvictedNotice(): ReactNode {
  const evicted = useScans((state) => state.evicted);
  if (!evicted) return null;
  const { count, latest } = evicted;
  const listed = latest.map(datedLabelOf).join("、");
  const names = count > latest.length ? t("namesAndMore", { names: listed }) : listed;
  return (
    <p className="callout">
      {t("scansEvicted", { count, names })}{" "}
      <button type="button" className="quiet" onClick={() => void dismissEvictedScans()}>
        {t("scansEvictedDismiss")}
      </button>
    </p>
  );
}
