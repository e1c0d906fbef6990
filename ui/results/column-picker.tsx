import type { ReactNode } from "react";

import { columnHeader, type ColumnId } from "~lib/results/columns";
import { t } from "~lib/text";
import { useView } from "~stores/view";

import { TABLE_ORDER } from "./column-defs";

export function ColumnPicker(): ReactNode {
  const hidden = useView((view) => view.hiddenColumns);
  const show = (id: ColumnId, isShown: boolean): void =>
    useView.setState({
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
          <label key={id}>
            <input
              type="checkbox"
              checked={!hidden.includes(id)}
              onChange={({ target }) => show(id, target.checked)}
            />
            {columnHeader(id)}
          </label>
        ))}
      </div>
    </details>
  );
}
