import { useMemo, type ReactNode } from "react";

import { chooseColumn } from "~actions/workbench/take-list";
import { columnLetters } from "~lib/export/xlsx-xml";
import { rivalsOf, surveyOf, type ColumnSurvey } from "~lib/look-up/survey";
import type { Sheet } from "~lib/sheets/book";
import { t } from "~lib/text";
import { useLookUp } from "~stores/workbench/look-up";

import { Select } from "../../controls/select";

const NONE = -1;
const MAX_LABEL_LENGTH = 24;

function nameOf({ index, label }: ColumnSurvey): string {
  const values = { letters: columnLetters(index), label: label.slice(0, MAX_LABEL_LENGTH) };
  return t("lookUpColumnName", values).trim();
}

interface Props {
  sheet: Sheet;
  index: number;
  chosen: number | undefined;
  label: string;
  disabled: boolean;
}

function ColumnChoice({ sheet, index, chosen, label, disabled }: Props): ReactNode {
  const [rival] = useMemo(() => rivalsOf(sheet, chosen), [sheet, chosen]);
  const { columns } = surveyOf(sheet);
  return (
    <div className="row">
      <Select
        label={label}
        value={chosen ?? NONE}
        disabled={disabled}
        options={[
          ...columns.map((column): [number, string] => [column.index, nameOf(column)]),
          [NONE, t("lookUpNoColumn")],
        ]}
        onChange={(column) => chooseColumn(index, column === NONE ? undefined : column)}
      />
      {rival && <span className="warning">{t("lookUpRival", { column: nameOf(rival) })}</span>}
    </div>
  );
}

/** Which column was taken from each sheet that holds anything. */
export function ColumnChoices({ disabled }: { disabled: boolean }): ReactNode {
  const list = useLookUp(({ upload, source }) => source === "upload" && upload?.list);
  if (!list) return null;
  const filled = [...list.book.sheets.entries()].filter(
    ([, sheet]) => surveyOf(sheet).columns.length > 0,
  );
  return (
    <div className="column-choices">
      {filled.map(([index, sheet]) => (
        <ColumnChoice
          key={index}
          {...{ sheet, index, disabled }}
          chosen={list.choices[index]}
          label={t(filled.length > 1 ? "lookUpColumnOf" : "lookUpColumn", { sheet: sheet.name })}
        />
      ))}
    </div>
  );
}
