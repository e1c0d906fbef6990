import type { ReactNode } from "react";

import { showColumn } from "~actions/choose-columns";
import { columnHeader } from "~lib/results/columns";
import { TABLE_ORDER } from "~lib/results/table-order";
import { t } from "~lib/text";
import { useColumns } from "~stores/columns";

import { TickBox } from "../controls/tick-box";

export function ColumnPicker(): ReactNode {
  const shown = useColumns((state) => state.shown);
  return (
    <details
      className="picker"
      tabIndex={-1}
      onBlur={({ currentTarget, relatedTarget }) => {
        if (!currentTarget.contains(relatedTarget)) currentTarget.open = false;
      }}
    >
      <summary>{t("chooseColumns")}</summary>
      <div>
        {TABLE_ORDER.filter((id) => id !== "name").map((id) => (
          <TickBox
            key={id}
            label={columnHeader(id)}
            isTicked={shown.includes(id)}
            onChange={(isShown) => showColumn(id, isShown)}
          />
        ))}
      </div>
    </details>
  );
}
