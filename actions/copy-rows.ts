import { copyText } from "~lib/export/clipboard";
import { buildPasteTable } from "~lib/export/paste-table";
import { columnsOf } from "~lib/results/columns";
import type { RowSet } from "~lib/results/row";
import { t } from "~lib/text";
import { notify } from "~stores/status";
import { commitDrafts, type View } from "~stores/view";

import { takeChosenRows } from "./export-rows";

/** A clipboard has no file name to carry 未完成, so the notice does. */
function report(isCopied: boolean, set: RowSet, text: string): void {
  if (!isCopied) notify("error", t("copyFailed"));
  else if (set.unfinished || set.isFilling || set.isComplete === false)
    notify("warning", text + t("copiedPart"));
  else notify("success", text);
}

export async function copyIds(view: View, set: RowSet): Promise<void> {
  const rows = commitDrafts(view) ? takeChosenRows(view, set) : [];
  const ids = rows.flatMap(({ creator }) => creator.id ?? []);
  if (ids.length === 0) return rows.length > 0 ? notify("warning", t("noIdsToCopy")) : undefined;
  report(await copyText(ids.join("\n")), set, t("copiedIds", { count: ids.length }));
}

export async function copyTable(view: View, set: RowSet): Promise<void> {
  const rows = commitDrafts(view) ? takeChosenRows(view, set) : [];
  if (rows.length === 0) return;
  const { text, html } = buildPasteTable(rows, columnsOf(set));
  report(await copyText(text, html), set, t("copiedTable", { count: rows.length }));
}
