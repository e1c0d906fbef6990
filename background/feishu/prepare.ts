import type { Layout } from "~lib/feishu/plan";
import type { SheetColumn } from "~lib/feishu/types";

import type { BitableApi, Table } from "./api";
import { Failure, hasFailed, Patience } from "./failure";

const NAMES_SHOWN = 5;

/** The first call of a send. A link that names no table will do where there is only one. */
export async function findTable(api: BitableApi): Promise<Table> {
  const tables = await api.listTables().catch((error: unknown) => {
    // How Feishu refuses a wrong code is not documented, and this call has nothing else to refuse.
    throw hasFailed(error, "refused")
      ? new Failure({ ...error.problem, code: "wrongCode" })
      : error;
  });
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

/** Checks the type of every field that is there, and only then adds those that are not. */
export async function prepareFields(
  api: BitableApi,
  tableId: string,
  columns: SheetColumn[],
): Promise<Layout> {
  const patience = new Patience(api.stop);
  let refusal: { error: Failure; name: string } | undefined;
  for (;;) {
    const fields = await api.listFields(tableId);
    const typeOf = new Map(fields.map(({ field_name, type }) => [field_name, type]));
    const misfits = columns.flatMap(({ name, types }) => {
      const found = typeOf.get(name);
      return found === undefined || types.includes(found) ? [] : { name, found, wanted: types[0] };
    });
    if (misfits.length > 0) throw new Failure({ code: "wrongTypes", misfits });
    if (refusal && !typeOf.has(refusal.name)) throw refusal.error;

    refusal = undefined;
    let adding = "";
    try {
      for (const { name, types } of columns.filter((column) => !typeOf.has(column.name))) {
        adding = name;
        await api.addField(tableId, { field_name: name, type: types[0] });
        patience.renew();
      }
      return new Map(
        columns.map(({ id, name, types }) => [id, { name, type: typeOf.get(name) ?? types[0] }]),
      );
    } catch (error) {
      // A colleague may have just added it, or Chrome, by resending a request whose reply was lost.
      if (hasFailed(error, "refused", "tableChanged")) refusal = { error, name: adding };
      else await patience.waitOut(error);
    }
  }
}
