import type { ReactNode } from "react";

import { closeFeishuDialog, forgetFeishu, sendDraft, stopSending } from "~actions/send-to-feishu";
import { describeFailure, tally } from "~lib/feishu/describe";
import type { Progress } from "~lib/feishu/types";
import { t } from "~lib/text";
import { useFeishu, type FeishuDraft } from "~stores/feishu";

import { Modal } from "../controls/modal";
import { FieldList } from "./field-list";
import { Inputs } from "./inputs";

const send = (): void => void sendDraft();

function Sending({ progress, total }: { progress?: Progress; total: number }): ReactNode {
  const count = useFeishu(({ sending }) => sending?.fieldsToAdd);
  const preparing = count ? t("feishuAddingFields", { count }) : t("feishuPreparing");
  const done = progress && total - tally(progress, total).left;
  return (
    <div className="feishu-progress">
      <progress aria-label={t("feishuProgress")} max={total} value={done} />
      <p className="muted" aria-live="polite">
        {done === undefined ? preparing : t("feishuWriting", { done, total })}
      </p>
    </div>
  );
}

export function FeishuDialog({ draft }: { draft: FeishuDraft }): ReactNode {
  const { sheet, unfinished, withoutId } = draft;
  const { remembered, sending, progress, problem } = useFeishu();
  const total = sheet.lines.length;
  const cause = unfinished && t(unfinished === "filling" ? "feishuFilling" : `cause_${unfinished}`);
  return (
    <Modal title={t("sendToFeishu")} onClose={closeFeishuDialog}>
      {cause && <p className="callout warning">{t("feishuUnfinished", { cause })}</p>}
      <Inputs onEnter={send} />
      <div className="feishu-summary">
        <strong>{t("feishuContent", { count: total, columns: sheet.columns.length })}</strong>
        <p className="muted">{t("feishuEffect")}</p>
        <FieldList columns={sheet.columns} />
        {withoutId > 0 && <p className="warning">{t("feishuWithoutId", { count: withoutId })}</p>}
      </div>
      {sending && <Sending progress={progress} total={total} />}
      {problem && (
        <div className={`row callout ${problem.code === "noAccess" ? "warning" : "error"}`}>
          <p className="spacer" role="alert">
            {describeFailure(problem, progress, total)}
          </p>
          <button type="button" onClick={send}>
            {t("retry")}
          </button>
        </div>
      )}
      <div className="row">
        <span className="spacer">
          {remembered && !sending && (
            <button type="button" className="quiet" onClick={() => void forgetFeishu()}>
              {t("feishuForget")}
            </button>
          )}
        </span>
        <button type="button" onClick={sending ? stopSending : closeFeishuDialog}>
          {t(sending ? "stop" : "cancel")}
        </button>
        <button type="button" className="primary" disabled={Boolean(sending)} onClick={send}>
          {t("feishuSend")}
        </button>
      </div>
    </Modal>
  );
}
