import { finish } from "../../support/feishu";

import { sendToFeishu } from "~background/feishu/send";
import { toSheet } from "~lib/feishu/sheet";
import { usableRows } from "~lib/results/row";
import { COLUMN_IDS } from "~lib/results/columns";

/** Keeps the tests of many rows quick. */
export const FEW_COLUMNS = ["id", "name", "single"];

export function requestFor(
  { link, code },
  rows,
  { columns = COLUMN_IDS, source = "名单", ...more } = {},
) {
  return {
    sendId: crypto.randomUUID(),
    link,
    code,
    sheet: toSheet(usableRows(rows).rows, columns, source),
    ...more,
  };
}

export const send = (bitable, rows, more?) => finish(sendToFeishu(requestFor(bitable, rows, more)));
