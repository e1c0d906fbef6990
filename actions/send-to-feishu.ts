import { describeFailure, describeSuccess } from "~lib/feishu/describe";
import { isSameBitable, parseCode, parseLink, type BitableLink } from "~lib/feishu/link";
import { toSheet } from "~lib/feishu/sheet";
import { MAX_ROWS, PROGRESS_CHANNEL } from "~lib/feishu/types";
import type { FeishuProblem, Outcome, ProgressNote } from "~lib/feishu/types";
import { askIfPossible, askTwice } from "~lib/messaging/ask";
import { columnsOf } from "~lib/results/columns";
import { usableRows, type RowSet } from "~lib/results/row";
import { t } from "~lib/text";
import { recordFieldsToAdd, recordProgress, useFeishu, type FeishuDraft } from "~stores/feishu";
import { notify, useStatus } from "~stores/status";
import { commitDrafts, type View } from "~stores/view";

import { takeChosenRows } from "./export-rows";

/** How many workers in a row may be stopped with one send in their hands. */
const MAX_WORKERS = 4;

async function recallLink(): Promise<void> {
  const remembered = (await askTwice("readFeishuLink", {})) ?? undefined;
  useFeishu.setState({ remembered });
  if (remembered && !useFeishu.getState().link)
    useFeishu.setState({ link: remembered.link, appToken: remembered.appToken ?? "" });
}

export async function openFeishuDialog(view: View, set: RowSet): Promise<void> {
  if (!commitDrafts(view)) return;
  const rows = takeChosenRows(view, set);
  if (rows.length === 0) return;
  if (rows.length > MAX_ROWS) return notify("warning", t("feishuTooMany", { max: MAX_ROWS }));
  const { rows: usable, withoutId } = usableRows(rows);
  const sheet = toSheet(usable, columnsOf(set), set.name);
  if (sheet.lines.length === 0) return notify("warning", t("feishuNobodyHasId"));
  const unfinished = set.unfinished ?? (set.isFilling ? "filling" : undefined);
  await recallLink();
  useFeishu.setState({
    draft: { sheet, unfinished, withoutId },
    linkProblem: undefined,
    codeProblem: undefined,
    progress: undefined,
    problem: undefined,
  });
}

function checkInput(): BitableLink | undefined {
  const { link, appToken, code, remembered } = useFeishu.getState();
  const [target, typed] = [parseLink({ link, appToken }), parseCode(code)];
  const usesRemembered = !code.trim() && isSameBitable({ link, appToken }, remembered);
  const codeProblem = "problem" in typed && !usesRemembered ? typed.problem : undefined;
  const linkProblem = "problem" in target ? target.problem : undefined;
  useFeishu.setState({ linkProblem, codeProblem, problem: undefined });
  return "problem" in target || codeProblem ? undefined : target;
}

async function askWorker(sendId: string, { sheet }: FeishuDraft): Promise<Outcome> {
  const { link, appToken, code } = useFeishu.getState();
  const channel = new BroadcastChannel(PROGRESS_CHANNEL);
  channel.onmessage = ({ data }: MessageEvent<ProgressNote>) => {
    if (data.sendId !== sendId) return;
    if ("progress" in data) recordProgress(data.progress);
    else recordFieldsToAdd(data.fieldsToAdd);
  };
  try {
    for (let worker = 0; worker < MAX_WORKERS; worker++) {
      const outcome = await askIfPossible("sendToFeishu", { sendId, link, appToken, code, sheet });
      if (outcome) return outcome;
      if (useFeishu.getState().sending?.isStopping) return { problem: { code: "stopped" } };
    }
    return { problem: { code: "interrupted" } };
  } finally {
    channel.close();
  }
}

function showFailure(problem: FeishuProblem, { sheet }: FeishuDraft): void {
  useFeishu.setState({ sending: undefined, problem });
  notify("error", describeFailure(problem, useFeishu.getState().progress, sheet.lines.length));
}

async function send(draft: FeishuDraft): Promise<Outcome> {
  const sendId = crypto.randomUUID();
  useFeishu.setState({ sending: { sendId, isStopping: false } });
  useStatus.setState({ notice: undefined });
  const outcome = await askWorker(sendId, draft);
  if (outcome.progress) {
    recordProgress(outcome.progress);
    // It got as far as the table, so the worker has remembered the code.
    useFeishu.setState({ code: "" });
  }
  await recallLink();

  if (outcome.problem) {
    showFailure(outcome.problem, draft);
    return outcome;
  }
  useFeishu.setState({ sending: undefined, draft: undefined });
  const { progress = outcome.progress } = useFeishu.getState();
  const caveats = [
    draft.withoutId > 0 ? t("feishuWithoutId", { count: draft.withoutId }) : "",
    draft.unfinished ? t("feishuWasUnfinished") : "",
  ].join("");
  notify("success", describeSuccess(progress, draft.sheet.lines.length) + caveats);
  return outcome;
}

/** Call it from the click itself: Chrome asks for access to a host only then. */
export async function sendDraft(): Promise<void> {
  const { draft, sending } = useFeishu.getState();
  const target = draft && !sending && checkInput();
  if (!target) return;
  // The prompt may never be answered, and is not needed if Feishu sends CORS headers.
  const granted = chrome.permissions
    .request({ origins: [`${target.apiOrigin}/*`] })
    .catch(() => false);
  const { problem } = await send(draft);
  if (problem?.code !== "noAccess") return;
  const isGranted = await granted;
  const now = useFeishu.getState();
  if (now.draft !== draft || now.problem !== problem) return;
  if (!isGranted) showFailure({ ...problem, code: "accessRefused" }, draft);
  else if (checkInput()) await send(draft);
}

export function stopSending(): void {
  const { sending } = useFeishu.getState();
  if (!sending) return;
  useFeishu.setState({ sending: { ...sending, isStopping: true } });
  void askIfPossible("stopFeishu", { sendId: sending.sendId });
}

export function closeFeishuDialog(): void {
  stopSending();
  useFeishu.setState({ draft: undefined });
}

export async function forgetFeishu(): Promise<void> {
  await askTwice("forgetFeishu", {});
  useFeishu.setState({ link: "", appToken: "", code: "", progress: undefined, problem: undefined });
  await recallLink();
}
