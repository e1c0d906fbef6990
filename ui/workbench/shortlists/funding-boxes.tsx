import { useId, type ReactNode } from "react";

import { writeField } from "~actions/workbench/write-field";
import { DEFAULT_FEE_PERCENT, type Funding } from "~lib/plan/terms";
import { t } from "~lib/text";

import { FigureBox } from "./figure-box";

export function FundingBoxes({ listId, funding }: { listId: string; funding: Funding }): ReactNode {
  const id = useId();
  const { budgetFen, feePercent, remark } = funding;
  return (
    <div className="funding">
      <label htmlFor={`${id}-budget`}>{t("planBudget")}</label>
      <label htmlFor={`${id}-fee`}>{t("planFee")}</label>
      <FigureBox
        id={`${id}-budget`}
        field="budgetFen"
        value={budgetFen}
        unit={t("yuan")}
        placeholder={t("budgetExample")}
      />
      <FigureBox
        id={`${id}-fee`}
        field="feePercent"
        value={feePercent}
        assumed={DEFAULT_FEE_PERCENT}
        unit="%"
        placeholder={String(DEFAULT_FEE_PERCENT)}
      />
      {feePercent === undefined && (
        <p className="muted">{t("feeIsAssumed", { fee: DEFAULT_FEE_PERCENT })}</p>
      )}
      {remark && (
        <p className="callout">
          {remark}{" "}
          <button
            type="button"
            className="quiet"
            onClick={() => writeField(listId, undefined, "remark", "")}
          >
            {t("remarkDismiss")}
          </button>
        </p>
      )}
    </div>
  );
}
