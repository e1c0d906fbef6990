import type { ReactNode } from "react";

import { chooseColumns } from "~actions/workbench/look-up/take-list";
import { columnLetters } from "~lib/export/xlsx-xml";
import { tierName } from "~lib/look-up/quote";
import { QUOTE_TIERS } from "~lib/look-up/reading/line";
import type { Role, Table, TableColumn } from "~lib/look-up/reading/table";
import type { SavedList } from "~lib/look-up/saved/saved-look-up";
import { t } from "~lib/text";

import { Select } from "../../controls/select";
import { tableName } from "./table-name";

const [NO_COLUMN, NOT_READ] = [-1, -2];
const MAX_LABEL_LENGTH = 24;
const ROLES = [
  "name",
  "douyinNumber",
  "homepage",
  "uid",
  "followers",
  "platform",
  "quote",
  "rebate",
] as const;
/** The others are folded away until a column is taken for them. */
const ALWAYS_SHOWN = new Set<Role>(["name", "quote"]);

function nameOf({ index, label }: TableColumn): string {
  const values = { letters: columnLetters(index), label: label.slice(0, MAX_LABEL_LENGTH) };
  return t("lookUpColumnName", values).trim();
}

/** A column has one role. */
function withRole({ taken }: Table, role: Role, column: number): Table["taken"] {
  const others = Object.entries(taken).filter(([other, at]) => other !== role && at !== column);
  return { ...Object.fromEntries(others), ...(column !== NO_COLUMN && { [role]: column }) };
}

interface Props {
  table: Table;
  index: number;
  /** Only where the list has several tables. */
  name: string | undefined;
  disabled: boolean;
}

function TableChoices({ table, index, name, disabled }: Props): ReactNode {
  const { columns, taken, isRead } = table;
  const options: [number, string][] = [
    ...columns.map((column): [number, string] => [column.index, nameOf(column)]),
    [NO_COLUMN, t("lookUpNoColumn")],
  ];
  const choose = (role: Role, column: number): void =>
    void chooseColumns(
      index,
      column === NOT_READ
        ? { isRead: false }
        : { isRead: true, taken: withRole(table, role, column) },
    );
  const selectsFor = (role: (typeof ROLES)[number]): ReactNode => [
    <Select
      key={role}
      {...{ options, disabled }}
      label={t(`columnFor_${role}`)}
      value={taken[role] ?? NO_COLUMN}
      onChange={(column) => choose(role, column)}
    />,
    role === "quote" && taken.quote !== undefined && (
      <Select
        key="tier"
        label={t("lookUpTier")}
        value={table.quoteTier}
        disabled={disabled}
        options={QUOTE_TIERS.map((tier) => [tier, tierName(tier)])}
        onChange={(quoteTier) => void chooseColumns(index, { quoteTier })}
      />
    ),
  ];
  const shown = ROLES.filter((role) => ALWAYS_SHOWN.has(role) || taken[role] !== undefined);
  const rival = columns.find((column) => column.index === table.rival);
  return (
    <div className={name ? "table-choices named" : "table-choices"} role="group" aria-label={name}>
      <Select
        label={name ? t("lookUpColumnOf", { sheet: name }) : t("lookUpColumn")}
        value={isRead ? (taken.id ?? NO_COLUMN) : NOT_READ}
        disabled={disabled}
        options={[...options, [NOT_READ, t("lookUpNotRead")]]}
        onChange={(column) => choose("id", column)}
      />
      {isRead && rival && <p className="warning">{t("lookUpRival", { column: nameOf(rival) })}</p>}
      {isRead && shown.flatMap(selectsFor)}
      {isRead && shown.length < ROLES.length && (
        <details>
          <summary className="muted">{t("lookUpOtherColumns")}</summary>
          {ROLES.filter((role) => !shown.includes(role)).flatMap(selectsFor)}
        </details>
      )}
    </div>
  );
}

/** Which columns were taken from each table. */
export function ColumnChoices({
  list,
  disabled,
}: {
  list: SavedList;
  disabled: boolean;
}): ReactNode {
  const tables = [...list.tables.entries()].filter(([, { isFreeText }]) => !isFreeText);
  if (tables.length === 0) return null;
  return (
    <div className="column-choices">
      <h2>{t("lookUpColumns")}</h2>
      {tables.map(([index, table]) => (
        <TableChoices
          key={index}
          {...{ table, index, disabled }}
          name={tables.length > 1 ? tableName(list, table) : undefined}
        />
      ))}
    </div>
  );
}
