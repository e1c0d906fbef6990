import type { ReactNode } from "react";

import { closeFeishuDialog, forgetFeishu, sendDraft, stopSending } from "~actions/send-to-feishu";
import { describeFailure, tally } from "~lib/feishu/describe";
import { isSameBitable } from "~lib/feishu/link";
import type { Progress } from "~lib/feishu/types";
import { t } from "~lib/text";
import { typeCode, typeLink, useFeishu, type FeishuDraft } from "~stores/feishu";

import { Modal } from "../controls/modal";
import { TextField } from "../controls/text-field";

const send = (): void => void sendDraft();

function Sending({ progress, total }: { progress?: Progress; total: number }): ReactNode {
  const done = progress && total - tally(progress, total).left;
  return (
    <div className="feishu-progress">
      <progress aria-label={t("feishuProgress")} max={total} value={done} />
      <p className="muted" aria-live="polite">
        {done === undefined ? t("feishuPreparing") : t("feishuWriting", { done, total })}
      </p>
    </div>
  );
}

function Inputs(): ReactNode {
  const { link, code, rememberedLink = "", linkProblem, codeProblem, sending } = useFeishu();
  const shared = { className: "stacked", readOnly: Boolean(sending), onEnter: send };
  return (
    <>
      <div className="feishu-input">
        <TextField
          {...shared}
          label={t("feishuLink")}
          placeholder="https://….feishu.cn/base/…"
          value={link}
          problem={linkProblem && t(`feishu_${linkProblem}`)}
          onChange={typeLink}
        />
        <p className="muted">{t("feishuLinkHint")}</p>
      </div>
      <div className="feishu-input">
        <TextField
          {...shared}
          label={t("feishuCode")}
          placeholder={isSameBitable(link, rememberedLink) ? t("feishuCodeRemembered") : "pt-…"}
          value={code}
          problem={codeProblem && t(`feishu_${codeProblem}`)}
          onChange={typeCode}
        />
        <p className="muted">{t("feishuCodeHint")}</p>
      </div>
    </>
  );
}

export function FeishuDialog({ draft }: { draft: FeishuDraft }): ReactNode {
  const { sheet, unfinished, withoutId } = draft;
  const { rememberedLink, sending, progress, problem } = useFeishu();
  const total = sheet.lines.length;
  const cause = unfinished && t(unfinished === "filling" ? "feishuFilling" : `cause_${unfinished}`);
  return (
    <Modal title={t("sendToFeishu")} onClose={closeFeishuDialog}>
      {cause && <p className="callout warning">{t("feishuUnfinished", { cause })}</p>}
      <Inputs />
      <div className="feishu-summary">
        <strong>{t("feishuContent", { count: total, columns: sheet.columns.length })}</strong>
        <p className="muted">{t("feishuEffect")}</p>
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
          {rememberedLink && !sending && (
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
