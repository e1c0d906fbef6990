import type { ReactNode } from "react";

import { columnHeader, type ColumnId } from "~lib/results/columns";
import { TABLE_ORDER } from "~lib/results/shown-columns";
import { t } from "~lib/text";
import { useColumns } from "~stores/columns";

import { TickBox } from "../controls/tick-box";

export function ColumnPicker(): ReactNode {
  const hidden = useColumns((state) => state.hiddenColumns);
  const show = (id: ColumnId, isShown: boolean): void =>
    useColumns.setState({
      hiddenColumns: isShown ? hidden.filter((other) => other !== id) : [...hidden, id],
    });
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
            isTicked={!hidden.includes(id)}
            onChange={(isShown) => show(id, isShown)}
          />
        ))}
      </div>
    </details>
  );
}
