import type { ReactNode } from "react";

import { showColumn } from "~actions/choose-columns";
import { columnHeader } from "~lib/results/columns";
import { TABLE_ORDER } from "~lib/results/table-order";
import { t } from "~lib/text";
import { useCharts } from "~stores/charts";
import { useColumns } from "~stores/columns";

import { Menu } from "../controls/menu";
import { TickBox } from "../controls/tick-box";

/** What is drawn, as opposed to which rows are taken. */
export function TableOptions(): ReactNode {
  const { areShown } = useCharts();
  const { shown } = useColumns();
  return (
    <>
      <button
        type="button"
        className="quiet"
        onClick={() => useCharts.setState({ areShown: !areShown })}
      >
        {t(areShown ? "chartsFold" : "chartsUnfold")}
      </button>
      <Menu label={t("chooseColumns")} className="column-picker">
        {TABLE_ORDER.filter((id) => id !== "name").map((id) => (
          <TickBox
            key={id}
            label={columnHeader(id)}
            isTicked={shown.includes(id)}
            onChange={(isShown) => showColumn(id, isShown)}
          />
        ))}
      </Menu>
    </>
  );
}
