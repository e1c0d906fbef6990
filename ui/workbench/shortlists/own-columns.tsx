import type { ReactNode } from "react";

import { removeFromOpenList } from "~actions/workbench/edit-list";
import { writeField } from "~actions/workbench/write-field";
import { changesOf } from "~lib/plan/changes";
import { listPrice, stageOf, tierOf } from "~lib/plan/figures";
import { formatAmount } from "~lib/plan/money";
import { STAGES, TIERS, type Stage, type Tier } from "~lib/plan/terms";
import type { Row } from "~lib/results/row";
import { t } from "~lib/text";
import { useOpenList } from "~stores/workbench/shortlist";

import { drawCell } from "../../results/cells";
import type { OwnColumn } from "../../results/column-defs";
import { RemoveButton } from "../remove-button";
import { FigureBox } from "./figure-box";
import { NoteBox } from "./note-box";

/** Two changes stand above each other in a cell of this width. */
const CHANGES_WIDTH_PX = 272;

const CHOICES = {
  stage: { options: STAGES, of: stageOf },
  tier: { options: TIERS, of: tierOf },
};

function Choice({ row, field }: { row: Row; field: keyof typeof CHOICES }): ReactNode {
  const listId = useOpenList((state) => state.listId);
  const { options, of } = CHOICES[field];
  const textOf = (option: Stage | Tier): string =>
    t(field === "stage" ? `stage_${option as Stage}` : `tier_${option as Tier}`);
  return (
    <select
      className={`choice ${of(row)}`}
      aria-label={t(`column_${field}`)}
      aria-description={row.creator.name}
      value={of(row)}
      onChange={({ target }) =>
        listId && writeField(listId, row.creator.key, field, options[target.selectedIndex])
      }
    >
      {options.map((option) => (
        <option key={option} value={option}>
          {textOf(option)}
        </option>
      ))}
    </select>
  );
}

/** Until a price is agreed, the box shows Xingtu's in grey. */
function AgreedPrice({ row }: { row: Row }): ReactNode {
  const price = listPrice(row.creator, tierOf(row));
  return (
    <FigureBox
      memberId={row.creator.key}
      field="agreedFen"
      value={row.terms?.agreedFen}
      aria-label={t("column_agreedPrice")}
      aria-description={row.creator.name}
      title={t("agreedPriceHint")}
      placeholder={price === undefined ? t("noListPrice") : formatAmount(price)}
    />
  );
}

function Rebate({ row: { creator, terms } }: { row: Row }): ReactNode {
  return (
    <FigureBox
      memberId={creator.key}
      field="rebatePercent"
      value={terms?.rebatePercent}
      unit="%"
      aria-label={t("column_rebate")}
      aria-description={creator.name}
    />
  );
}

function Changes({ row }: { row: Row }): ReactNode {
  return (
    <span className="changes">
      {changesOf(row).map(({ text, verdict }) => (
        <span key={text} title={text} className={verdict === "better" ? "success" : "error"}>
          {text}
          {t(`change_${verdict}`)}
        </span>
      ))}
    </span>
  );
}

function Remove({ row: { creator } }: { row: Row }): ReactNode {
  return (
    <RemoveButton
      aria-description={creator.name}
      onRemove={() => removeFromOpenList([creator.key])}
    >
      {t("memberRemove")}
    </RemoveButton>
  );
}

/** 变化 comes into view only while a row has some: `mostChanges` is the most that one has. */
export function ownColumns(mostChanges: number): OwnColumn[] {
  const column = (
    id: "stage" | "tier" | "agreedPrice" | "rebate" | "changes" | "cost" | "note",
    width: number,
    cell: OwnColumn["cell"],
    after?: string,
  ): OwnColumn => ({ id, header: t(`column_${id}`), width, cell, after });
  return [
    column("stage", 86, (row) => <Choice row={row} field="stage" />),
    column("tier", 92, (row) => <Choice row={row} field="tier" />),
    column("agreedPrice", 100, (row) => <AgreedPrice row={row} />),
    column("rebate", 68, (row) => <Rebate row={row} />),
    column(
      "changes",
      Math.ceil(mostChanges / 2) * CHANGES_WIDTH_PX || 72,
      (row) => <Changes row={row} />,
      mostChanges > 0 ? "rebate" : "id",
    ),
    // A plan is judged by what a search costs, so that stands in view beside what is paid.
    column("cost", 140, (row) => drawCell("cost", row), "payable"),
    column("note", 120, (row) => <NoteBox row={row} />, "end"),
    {
      id: "remove",
      header: t("memberActions"),
      width: 54,
      after: "end",
      cell: (row) => <Remove row={row} />,
    },
  ];
}
