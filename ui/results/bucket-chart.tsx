import { useMemo, type ReactNode } from "react";

import { columnHeader } from "~lib/results/columns";
import type { RateName } from "~lib/rates/types";
import { countBuckets } from "~lib/results/buckets";
import type { Row } from "~lib/results/row";
import { t } from "~lib/text";
import { setThreshold } from "~stores/view";
import { useView, useViewStore } from "./use-view";

const TALLEST_BAR_PX = 36;

/** Counts the whole range, so that the bars below a threshold stay there to be clicked. */
export function BucketChart({ rows, name }: { rows: Row[]; name: RateName }): ReactNode {
  const view = useViewStore();
  const buckets = useMemo(() => countBuckets(rows, name), [rows, name]);
  const threshold = useView((state) => state.criteria.thresholds[name]);
  const most = Math.max(...buckets.map(({ count }) => count));
  const title = t("chartTitle", { rate: columnHeader(name) });
  return (
    <div className="chart" role="group" aria-label={title}>
      <p>
        <strong>{title}</strong>{" "}
        <span className="muted">{t(buckets.length > 0 ? "chartHint" : "chartEmpty")}</span>
      </p>
      <div className="bars">
        {buckets.map(({ text, lower, count }) => (
          <button
            key={lower}
            type="button"
            className={lower < (threshold ?? 0) ? "excluded" : undefined}

            aria-pressed={lower === threshold}
            title={text}
            onClick={() => setThreshold(view, name, lower)}
          >
            <span className="bucket">{text}</span>
            <span
              className="bar"
              style={{ height: Math.max(2, (count / most) * TALLEST_BAR_PX) }}
            />
            <span>{t("chartCount", { count })}</span>
          </button>
        ))}
      </div>
    </div>
  );
}
