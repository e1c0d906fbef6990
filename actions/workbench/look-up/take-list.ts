import { matchKeyOf } from "~lib/look-up/line-keys";
import { LookUp } from "~lib/look-up/look-up";
import { changeTable, takeBack, type List } from "~lib/look-up/reading/list";
import { readPasted } from "~lib/look-up/reading/read-list";
import type { TableChoice } from "~lib/look-up/reading/table";
import { toSavedList } from "~lib/look-up/saved/saved-look-up";
import { t } from "~lib/text";
import { sameItems } from "~lib/util/memoize";
import { createQueue } from "~lib/util/queue";
import {
  changeLookUp,
  openLookUp,
  useLookUpTab,
  useOpenLookUps,
  type OpenLookUp,
} from "~stores/workbench/look-up";
import { changeTicksIn, notifyIn, resetView, setNotice } from "~stores/workbench/tabs";

import { closeUnusedLookUps } from "./open-look-ups";
import { cellsOf, describeRefusal, readFile } from "./read-source";
import { runLookUp, runRows } from "./run-look-up";
import { storeLookUp } from "./save-look-up";

type Brought = Pick<OpenLookUp, "list" | "cells" | "source"> & Partial<OpenLookUp>;

const inOrder = createQueue();

/** One at a time, since 开始查询 must wait for a file that is still being read; and none during a run. */
function onList(work: (shown: OpenLookUp | undefined) => Promise<void> | void): Promise<void> {
  return inOrder(async () => {
    const shown = openLookUp(useLookUpTab.getState().shownId);
    if (shown?.run) return;
    setNotice("lookUp", undefined);
    try {
      await work(shown);
    } catch (error) {
      notifyIn("lookUp", "error", describeRefusal(error));
    }
  });
}

/** Shows a list that is not looked up yet. It keeps the choices of an earlier look-up of it. */
function showList({
  list,
  cells,
  source,
  head: before,
  isStarted,
  lookUp: earlier,
}: Brought): string {
  const { period, wantsPrices, shownId, upload } = useLookUpTab.getState();
  const id = before && !isStarted ? before.id : crypto.randomUUID();
  const label = list.fileName ?? t("lookUpPasted");
  const head = { id, label, period, wantsPrices, startedAt: Date.now() };
  const lookUp = new LookUp(list.lines, period);
  if (earlier) lookUp.takeChoicesFrom(earlier);
  useOpenLookUps.setState({
    [id]: { head, list, cells, source, lookUp, rows: lookUp.rows(), isStarted: false },
  });
  useLookUpTab.setState({
    shownId: id,
    upload: list.fileName ? { name: list.fileName, id } : upload,
  });
  // Thresholds typed beside a file's rows stay when it is started.
  if (!before || before.id !== shownId) resetView("lookUp");
  closeUnusedLookUps();
  return id;
}

export function typeList(text: string): void {
  const hasUpload = useLookUpTab.getState().upload?.id;
  useLookUpTab.setState({ text, source: !text.trim() && hasUpload ? "upload" : "text" });
}

/** Shows the file's rows. Nothing is asked of the site yet, and a refused file replaces no result. */
export function takeFile(file: File): Promise<void> {
  return onList(async (shown) => {
    const { name } = file;
    useLookUpTab.setState({ isReading: true });
    try {
      const { cells, source } = await readFile(file);
      showList({ list: toSavedList(cells), cells, source });
    } catch (error) {
      const refusal = t("refusal_named", { name, cause: describeRefusal(error) });
      // Rows that were only read would pass for those of the refused file.
      const shownId = shown?.isStarted ? shown.head.id : undefined;
      useLookUpTab.setState({ upload: { name, refusal }, shownId });
    }
    useLookUpTab.setState({ isReading: false, source: "upload" });
  });
}

function pastedList(text: string, shown: OpenLookUp | undefined): Brought {
  // The same text keeps what the user took back.
  if (shown?.source === text) return shown;
  const cells = readPasted(text);
  return { list: toSavedList(cells), cells, source: text };
}

export function startLookUp(): Promise<void> {
  return onList((shown) => {
    const { source, text, upload } = useLookUpTab.getState();
    const brought = source === "text" ? pastedList(text, shown) : openLookUp(upload?.id);
    if (!brought) return;
    const id = showList(brought);
    if (brought.list.lines.length === 0) return;
    changeLookUp(id, { isStarted: true });
    void runLookUp(id);
  });
}

function replaceLines({ head, lookUp }: OpenLookUp, cells: List): void {
  lookUp.replace(cells.lines);
  changeLookUp(head.id, { cells, list: toSavedList(cells), rows: lookUp.rows() });
}

/** A change that names other creators makes a new list. Any other, such as of the quote, holds at once. */
export function chooseColumns(table: number, change: Partial<TableChoice>): Promise<void> {
  return onList(async (shown) => {
    const before = shown && (await cellsOf(shown));
    if (!before) return;
    const cells = changeTable(before, table, change);
    const namesOthers = !sameItems(before.lines.map(matchKeyOf), cells.lines.map(matchKeyOf));
    if (namesOthers) {
      showList({ ...shown, list: toSavedList(cells), cells });
      changeTicksIn("lookUp", () => new Set());
    } else {
      replaceLines(shown, cells);
      await storeLookUp(shown.head.id);
    }
  });
}

/** Looks up a piece that was ignored after all. */
export function takeBackIgnored(key: string): Promise<void> {
  return onList(async (shown) => {
    const before = shown && (await cellsOf(shown));
    if (!before || before.takenBack.includes(key)) return;
    replaceLines(shown, takeBack(before, key));
    const known = new Set(before.lines.map(matchKeyOf));
    const added = shown.lookUp.rows().filter(({ lookUp }) => !known.has(matchKeyOf(lookUp.line)));
    void runRows(shown.head.id, added);
  });
}
