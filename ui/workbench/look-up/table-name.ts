import type { Table } from "~lib/look-up/reading/table";
import type { SavedList } from "~lib/look-up/saved/saved-look-up";
import { t } from "~lib/text";

/** Its sheet's name, and its number where the sheet has several. */
export function tableName({ tables, sheetNames, fileName }: SavedList, table: Table): string {
  const sheet = sheetNames[table.sheet] || fileName || t("lookUpPasted");
  const neighbours = tables.filter((other) => other.sheet === table.sheet && !other.isFreeText);
  const number = neighbours.indexOf(table) + 1;
  return neighbours.length > 1 && number > 0 ? t("lookUpTableName", { sheet, number }) : sheet;
}
