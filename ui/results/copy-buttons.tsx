import type { ReactNode } from "react";

import { copyIds, copyTable } from "~actions/copy-rows";
import type { RowSet } from "~lib/results/row";
import { t } from "~lib/text";

import { useViewStore } from "./use-view";

/** Never disabled: a press with nothing to take is told why, as an export's is. */
export function CopyButtons({ set }: { set: RowSet }): ReactNode {
  const view = useViewStore();
  return (
    <>
      <button type="button" className="quiet" onClick={() => void copyIds(view, set)}>
        {t("copyIds")}
      </button>
      <button type="button" className="quiet" onClick={() => void copyTable(view, set)}>
        {t("copyTable")}
      </button>
    </>
  );
}
