import { Fragment, type ReactNode } from "react";

import { t } from "~lib/text";

import { CopyButton } from "../controls/copy-button";
import { Modal } from "../controls/modal";
import type { Check } from "./findings";

interface Props {
  checks: Check[];
  /** What is copied. */
  report: object;
  onClose: () => void;
  /** Above the buttons, and at their left. */
  note?: ReactNode;
  button?: ReactNode;
}

export function DiagnosisDialog({ checks, report, onClose, note, button }: Props): ReactNode {
  const text = JSON.stringify(report, null, 2);
  return (
    <Modal title={t("diagnose")} onClose={onClose}>
      <p className="muted">{t("diagnoseIntro")}</p>
      <dl className="facts">
        {checks.map(([name, ...findings]) => (
          <Fragment key={name}>
            <dt>{t(name)}</dt>
            <dd>
              {findings.map((finding, at) => (
                <div key={at} className={finding.isBad ? "error" : undefined}>
                  {finding.text}
                </div>
              ))}
            </dd>
          </Fragment>
        ))}
      </dl>
      <details>
        <summary>{t("reportText")}</summary>
        <pre tabIndex={0}>{text}</pre>
      </details>
      {note}
      <div className="row">
        {button}
        <span className="spacer" />
        <CopyButton label={t("copyReport")} text={text} />
        <button type="button" className="primary" onClick={onClose}>
          {t("close")}
        </button>
      </div>
    </Modal>
  );
}
