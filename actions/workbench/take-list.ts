import { Keeper } from "~lib/look-up/keeper";
import { toList, type List } from "~lib/look-up/list";
import { LookUp } from "~lib/look-up/look-up";
import { readInWorker } from "~lib/sheets/in-worker";
import { readPasted, readUpload } from "~lib/look-up/read-list";
import {
  ListRefusal,
  MAX_CREATORS,
  MAX_FILE_MB,
  MAX_ROWS,
  MAX_UNPACKED_MB,
} from "~lib/sheets/limits";
import { t } from "~lib/text";
import { createQueue } from "~lib/util/queue";
import { useLookUp } from "~stores/workbench/look-up";
import { notifyIn, resetView, setNotice } from "~stores/workbench/tabs";

import { runLookUp } from "./run-look-up";

const LIMITS = {
  fileMb: MAX_FILE_MB,
  unpackedMb: MAX_UNPACKED_MB,
  rows: MAX_ROWS.toLocaleString("en"),
  creators: MAX_CREATORS.toLocaleString("en"),
};

/** 开始查询 waits for a file that is still being read. */
const inOrder = createQueue();

function describeRefusal(error: unknown): string {
  if (error instanceof ListRefusal) return t(`refusal_${error.reason}`, LIMITS);
  return t("refusal_unreadable", { detail: String(error) });
}

function show(list: List): void {
  const { period, shown } = useLookUp.getState();
  const label = list.fileName ?? t("lookUpPasted");
  const lookUp = new LookUp(list.lines, period);
  useLookUp.setState({
    shown: { label, list, lookUp, keeper: new Keeper(lookUp, label) },
    rows: lookUp.rows(),
    isStarted: false,
    unfinished: undefined,
    isUnsaved: false,
  });
  // Thresholds typed beside a file's rows stay when it is started.
  if (shown?.list !== list) resetView("lookUp");
}

export function typeList(text: string): void {
  const hasUpload = useLookUp.getState().upload?.list;
  useLookUp.setState({ text, source: !text.trim() && hasUpload ? "upload" : "text" });
}

function showUpload(name: string, list: List): void {
  useLookUp.setState({ upload: { name, list }, source: "upload" });
  show(list);
}

/** Shows the file's rows. Nothing is asked of the site yet, and a refused file replaces nothing. */
export function takeFile(file: File): Promise<void> {
  return inOrder(async () => {
    if (useLookUp.getState().run) return;
    const { name } = file;
    setNotice("lookUp", undefined);
    useLookUp.setState({ isReading: true });
    try {
      showUpload(name, await readUpload(file, readInWorker));
    } catch (error) {
      const refusal = t("refusal_named", { name, cause: describeRefusal(error) });
      useLookUp.setState({ upload: { name, refusal }, source: "upload" });
      notifyIn("lookUp", "error", refusal);
    }
    useLookUp.setState({ isReading: false });
  });
}

export function chooseColumn(sheet: number, column: number | undefined): void {
  const { name = "", list } = useLookUp.getState().upload ?? {};
  if (!list) return;
  try {
    showUpload(name, { ...list, ...toList(list.book, list.choices.with(sheet, column)) });
  } catch (error) {
    notifyIn("lookUp", "error", describeRefusal(error));
  }
}

export function startLookUp(): Promise<void> {
  return inOrder(async () => {
    const { source, text, upload, run } = useLookUp.getState();
    if (run) return;
    try {
      const list = source === "text" ? readPasted(text) : upload?.list;
      if (!list?.lines.length)
        return notifyIn("lookUp", "error", upload?.refusal ?? t("lookUpChooseColumn"));
      show(list);
    } catch (error) {
      return notifyIn("lookUp", "error", describeRefusal(error));
    }
    void runLookUp();
  });
}
