import type { Field, SheetColumn } from "~lib/feishu/types";

import type { BitableApi, Table } from "./api";
import { Failure, hasFailed, Patience } from "./failure";

const NAMES_SHOWN = 5;

/** The first call of a send. A link that names no table will do where there is only one. */
export async function findTable(api: BitableApi): Promise<Table> {
  const tables = await api.listTables();
  const { tableId } = api.link;
  if (!tableId && tables.length > 1) {
    const names = tables.slice(0, NAMES_SHOWN).map(({ name }) => name);
    const detail = names.join("、") + (tables.length > NAMES_SHOWN ? "…" : "");
    throw new Failure({ code: "severalTables", detail });
  }
  const table = tables.find(({ table_id }) => !tableId || table_id === tableId);
  if (!table) throw new Failure({ code: "noTable" });
  return table;
}

function toField(column: SheetColumn, type = column.types[0]): Field {
  return { ...column, type, isSkipped: !column.types.includes(type) };
}

/** Adds the fields that the table lacks. One that is there is never changed. */
export async function prepareFields(
  api: BitableApi,
  tableId: string,
  columns: SheetColumn[],
  onProgress: (fieldsToAdd: number) => void,
): Promise<Field[]> {
  const patience = new Patience(api.stop);
  let refusal: { error: Failure; name: string } | undefined;
  for (;;) {
    const found = await api.listFields(tableId);
    const typeOf = new Map(found.map(({ field_name, type }) => [field_name, type]));
    const fields = columns.map((column) => toField(column, typeOf.get(column.name)));
    // No row can be matched without it, and a number field would round its 19 digits.
    if (fields.some(({ id, isSkipped }) => id === "id" && isSkipped))
      throw new Failure({ code: "idNotText" });
    if (refusal && !typeOf.has(refusal.name)) throw refusal.error;

    refusal = undefined;
    let adding = "";
    try {
      const missing = columns.filter(({ name }) => !typeOf.has(name));
      for (const [index, column] of missing.entries()) {
        onProgress(missing.length - index);
        adding = column.name;
        await api.addField(tableId, column);
        patience.renew();
      }
      if (missing.length > 0) onProgress(0);
      return fields;
    } catch (error) {
      // A colleague may have just added it, or Chrome, by resending a request whose reply was lost.
      if (hasFailed(error, "refused", "tableChanged")) refusal = { error, name: adding };
      else await patience.waitOut(error);
    }
  }
}
