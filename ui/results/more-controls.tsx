import { useState, type ReactNode } from "react";

import { t } from "~lib/text";
import { changeCriteria } from "~stores/view";

import { SortSelect } from "./sort-select";
import { useView, useViewStore } from "./use-view";

const TIE_BREAKERS = ["cpm", "price", "followers"] as const;

/** The end of a wrapping row. The rarely used controls unfold below it, so that they cover nothing. */
export function MoreControls({ children }: { children?: ReactNode }): ReactNode {
  const view = useViewStore();
  const tieBreak = useView((state) => state.criteria.tieBreak);
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button
        type="button"
        className="quiet"
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        {t("more")}
      </button>
      {isOpen && (
        <div className="row more">
          <SortSelect
            label={t("tieBreak")}
            none={t("tieBreakNone")}
            columns={TIE_BREAKERS}
            value={tieBreak}
            onChange={(key) => changeCriteria(view, { tieBreak: key })}
          />
          {children}
        </div>
      )}
    </>
  );
}
