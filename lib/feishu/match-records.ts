import { roundsTo } from "~lib/look-up/reading/rounding";
import { detailPageAuthorId } from "~lib/xingtu/routes";

import { textOf } from "./cells";
import type { Field, TableRecord } from "./types";

const XINGTU_ADDRESS = /(?<![\w-])xingtu\.cn(\/[\w/-]+)/gi;
const WHOLE_ID = /^\d{16,}$/;
const ROUNDED_ID = /^(\d(\.\d+)?e\+?\d+|\d{15}0+)$/i;

/** People paste an id with spaces or a spreadsheet's apostrophe. */
function tidy(text: string): string {
  return text.normalize("NFKC").replace(/[\s',\p{Cf}]/gu, "");
}

/** Whether the text is this id, or what a spreadsheet made of it. */
export function standsForId(text: string, authorId: string): boolean {
  const typed = tidy(text);
  return typed === authorId || (ROUNDED_ID.test(typed) && roundsTo(authorId, typed));
}

/** The address may be the cell's text, or stand behind it. A cell that names two names nobody. */
function linkedId(cell: unknown): string | undefined {
  const addresses = `${textOf(cell)} ${JSON.stringify(cell)}`.matchAll(XINGTU_ADDRESS);
  const ids = [...addresses].flatMap(([, path = ""]) => detailPageAuthorId(path) ?? []);
  // Text that is split into segments shows the start of an id as well as the whole.
  const [longest] = ids.sort((a, b) => b.length - a.length);
  return ids.every((id) => longest?.startsWith(id)) ? longest : undefined;
}

function creatorOf(idCell: unknown, linkCell: unknown): string {
  const typed = tidy(textOf(idCell));
  if (WHOLE_ID.test(typed) && !ROUNDED_ID.test(typed)) return typed;
  const linked = linkedId(linkCell);
  const isAnother = linked && WHOLE_ID.test(typed) && !standsForId(typed, linked);
  return linked && !isAnother ? linked : typed;
}

/** The table's records by creator: by 达人ID, or by 达人主页 where that holds no whole id. */
export function matchRecords(records: TableRecord[], fields: Field[]): Map<string, TableRecord[]> {
  const [idField = "", linkField = ""] = ["id", "link"].map(
    (wanted) => fields.find(({ id }) => id === wanted)?.name,
  );
  const index = new Map<string, TableRecord[]>();
  for (const record of records) {
    const id = creatorOf(record.fields[idField], record.fields[linkField]);
    if (id) index.set(id, [...(index.get(id) ?? []), record]);
  }
  return index;
}
