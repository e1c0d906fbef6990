import type { ReactNode } from "react";

import { columnHeader, findColumn, type ColumnId } from "~lib/results/columns";
import type { SortKey } from "~lib/results/ranking";
import type { SetColumn } from "~lib/results/row";
import { t } from "~lib/text";

import { Select } from "../controls/select";

interface Props {
  label: string;
  /** The text of the option that does not sort. */
  none: string;
  columns: readonly ColumnId[];
  setColumns?: SetColumn[];
  value: SortKey | undefined;
  onChange: (key: SortKey | undefined) => void;
}

function idOf(key: SortKey | undefined): string {
  return key ? `${key.column}-${key.descending ? "desc" : "asc"}` : "";
}

function describe({ column, descending }: SortKey, setColumns?: SetColumn[]): string {
  const found = findColumn(column, setColumns);
  return t(descending ? "sortDescending" : "sortAscending", {
    column: found ? columnHeader(found) : "",
  });
}

export function SortSelect({
  label,
  none,
  columns,
  setColumns,
  value,
  onChange,
}: Props): ReactNode {
  const keys: SortKey[] = columns.flatMap((column) =>
    (column === "cost" ? [false] : [true, false]).map((descending) => ({ column, descending })),
  );
  // The table's headers sort by other columns too.
  if (value && !keys.some((key) => idOf(key) === idOf(value))) keys.push(value);
  return (
    <Select
      label={label}
      value={idOf(value)}
      options={[
        ["", none],
        ...keys.map((key): [string, string] => [idOf(key), describe(key, setColumns)]),
      ]}
      onChange={(id) => onChange(keys.find((key) => idOf(key) === id))}
    />
  );
}
