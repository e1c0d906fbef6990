import type { ReactNode } from "react";

import { openCard } from "~actions/workbench/portraits/open-portraits";
import type { PortraitColumn } from "~lib/portraits/columns";
import { usableRows, type Row } from "~lib/results/row";
import { t } from "~lib/text";
import { partStateOf, usePortraits } from "~stores/workbench/portraits";

import { drawCell } from "../../results/cells";
import type { OwnColumn } from "../../results/column-defs";
import { absenceText } from "./part-state";

const PX_PER_CHARACTER = 7.4;

function CardButton({ row }: { row: Row }): ReactNode {
  const [usable] = usableRows([row]).rows;
  if (!usable) return null;
  return (
    <button
      type="button"
      className="quiet open-card"
      title={t("cardHint", { name: usable.creator.name || usable.creator.id })}
      onClick={() => openCard(usable)}
    >
      {t("card")}
    </button>
  );
}

export function cardColumn(): OwnColumn {
  return {
    id: "card",
    header: t("card"),
    width: 50,
    after: "end",
    cell: (row) => <CardButton row={row} />,
  };
}

/** Blank for a creator who was never asked about: only the site can say that there is none. */
function NoFigure({ id, part }: { id: string; part: PortraitColumn["part"] }): ReactNode {
  const text = usePortraits(
    ({ facts, parts }) =>
      (facts.get(id)?.[part] ?? partStateOf(parts, id, part)) && absenceText(parts, id, part),
  );
  return <span className="muted">{text}</span>;
}

export function drawnColumn(column: PortraitColumn): OwnColumn {
  const { id, header, width, value, part } = column;
  return {
    ...{ id, header, width: Math.round(width * PX_PER_CHARACTER) },
    cell: (row) =>
      value(row) === undefined ? (
        <NoFigure id={row.creator.id ?? ""} part={part} />
      ) : (
        drawCell(column, row)
      ),
  };
}
