import { Component, type ReactNode } from "react";

import { logError } from "~lib/errors/log";
import { t } from "~lib/text";

import { DiagnosisButton } from "./diagnosis-button";

interface Props {
  /** For the log, as in "the table". */
  name: string;
  children: ReactNode;
}

/** Without one, React takes down everything that it drew when any part of it throws. */
export class ErrorBoundary extends Component<Props, { hasFailed: boolean }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  override componentDidCatch(error: unknown): void {
    logError(`drawing ${this.props.name}`, error);
  }

  override render(): ReactNode {
    if (!this.state.hasFailed) return this.props.children;
    return (
      <div className="breakdown">
        <div role="alert">
          <strong>{t("renderFailed")}</strong>
          <p className="muted">{t("renderFailedAdvice")}</p>
        </div>
        <div className="row">
          <button
            type="button"
            className="primary"
            onClick={() => this.setState({ hasFailed: false })}
          >
            {t("renderAgain")}
          </button>
          <button type="button" onClick={() => location.reload()}>
            {t("reload")}
          </button>
          <DiagnosisButton />
        </div>
      </div>
    );
  }
}
