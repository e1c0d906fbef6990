import { ListRefusal } from "../limits";
import { amend, applySplices, type Splice } from "../xlsx/edit-xml";
import { openWorkbook } from "../xlsx/open-workbook";
import { childrenOf } from "../xlsx/parse-xml";
import { fillSheet } from "./fill-sheet";
import type { SheetList } from "./place-columns";
import type { FilledBook, FillRequest, FillWords } from "./request";
import { toWorkbook } from "./text-workbook";
import { widenFilterName } from "./widen-filters";

function listsOf({ tables, lines }: FillRequest): SheetList[] {
  const lists = tables.map((table): SheetList => ({ ...table, values: new Map() }));
  for (const { table, row, values } of lines) {
    const list = lists[table];
    if (!list) throw new Error("A line names a table that was not given");
    if (!list.values.get(row)?.push(values)) list.values.set(row, [values]);
    list.top = Math.min(list.top, row);
    list.bottom = Math.max(list.bottom, row);
  }
  return lists;
}

/** The user's own file with the added columns spliced in. Pages use `fillInWorker`. */
export function fillWorkbook(request: FillRequest, words: FillWords): FilledBook {
  const { source } = request;
  if ("sheets" in source) return fillWorkbook(toWorkbook(source, request, words), words);

  const workbook = openWorkbook(source);
  const { parts, path, root } = workbook;
  const xml = parts.read(path);
  const lists = listsOf(request);
  const splices: Splice[] = [];
  let [hasLooseColumns, hasRenewedValues] = [false, false];
  for (const index of new Set(lists.flatMap(({ sheet, values }) => (values.size ? sheet : [])))) {
    const sheetPath = workbook.sheets[index]?.path;
    if (sheetPath === undefined) throw new ListRefusal("damaged");
    const own = lists.filter(({ sheet }) => sheet === index);
    const filled = fillSheet(workbook, sheetPath, own, words);
    splices.push(...widenFilterName(xml, root, index, filled.reach));
    hasLooseColumns ||= filled.hasLooseColumns;
    hasRenewedValues ||= filled.hasRenewedValues;
  }
  if (hasRenewedValues)
    splices.push(...childrenOf(root, "calcPr").flatMap((e) => amend(e, { fullCalcOnLoad: 1 })));
  if (splices.length > 0) parts.write(path, applySplices(xml, splices));
  return { bytes: parts.toZip(), hasLooseColumns };
}
