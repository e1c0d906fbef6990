import { useState, type ReactNode } from "react";

import { checkBatchName, MAX_BATCH_NAME_LENGTH } from "~lib/account/types";
import { t } from "~lib/text";
import { useBatch, type BatchDraft } from "~stores/batch";
import { submitDraft } from "~actions/submit-batch";
import { useStatus } from "~stores/status";

import { Modal } from "../controls/modal";
import { TextField } from "../controls/text-field";

export function BatchDialog({ draft }: { draft: BatchDraft }): ReactNode {
  const { authors, destination, unfinished, withoutId, error } = draft;
  const [name, setName] = useState("");
  const [problem, setProblem] = useState<ReturnType<typeof checkBatchName>>();
  const isSending = useStatus((status) => status.job?.phase === "sending");

  const close = (): void => {
    if (!isSending) useBatch.setState({ draft: undefined });
  };
  const submit = (): void => {
    const found = checkBatchName(name);
    setProblem(found);
    if (!found) void submitDraft(name);
  };
  const type = (text: string): void => {
    setName(text);
    setProblem(undefined);
  };

  return (
    <Modal title={t("submitBatch")} onClose={close}>
      {unfinished && (
        <p className="callout warning">
          {t("batchUnfinished", { cause: t(`cause_${unfinished}`) })}
        </p>
      )}
      <TextField
        className="stacked"
        label={t("batchName")}
        placeholder={t("batchNamePlaceholder")}
        value={name}
        readOnly={isSending}
        problem={problem && t(`name_${problem}`, { max: MAX_BATCH_NAME_LENGTH })}
        onChange={type}
        onEnter={submit}
      />
      <dl className="facts">
        <dt>{t("batchContent")}</dt>
        <dd>
          {t("batchContentValue", { count: authors.length })}
          {withoutId > 0 && (
            <div className="warning">{t("batchWithoutId", { count: withoutId })}</div>
          )}
        </dd>
        <dt>{t("batchAccount")}</dt>
        <dd>
          {[destination.accountName, destination.organization?.name].filter(Boolean).join(" · ")}
        </dd>
        <dt>{t("batchDestination")}</dt>
        <dd>{destination.url}</dd>
      </dl>
      {error && (
        <p className="callout error" role="alert">
          {error}
        </p>
      )}
      <div className="row">
        <span className="spacer muted">{isSending && t("job_sending")}</span>
        <button type="button" disabled={isSending} onClick={close}>
          {t("cancel")}
        </button>
        <button type="button" className="primary" disabled={isSending} onClick={submit}>
          {t("submit")}
        </button>
      </div>
    </Modal>
  );
}
