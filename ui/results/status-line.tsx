import type { ReactNode } from "react";

import { t } from "~lib/text";
import type { Notice } from "~stores/status";
import { hasUnappliedDrafts } from "~stores/view";

import { useDerived } from "../use-derived";
import { say } from "./status-text";
import { UnsentButtons } from "./unsent-buttons";
import { useViewStore } from "./use-view";

export type StatusButton = [isShown: unknown, label: string, act: () => void, className?: string];

interface Props {
  notices: Notice[];
  buttons?: StatusButton[];
  /** From 0 to 1, while a job runs. */
  progress?: number;
}

function Progress({ percent }: { percent: number }): ReactNode {
  return (
    <div
      className="progress"
      role="progressbar"
      aria-label={t("progress")}
      aria-valuemin={0}
      aria-valuemax={100}
      aria-valuenow={percent}
    >
      <div style={{ width: `${percent}%` }} />
    </div>
  );
}

/** What happened, and the buttons that answer it. */
export function StatusLine({ notices, buttons = [], progress }: Props): ReactNode {
  const view = useViewStore();
  const isPending = useDerived(() => hasUnappliedDrafts(view));
  return (
    <div className="status-line">
      <p role="status">
        {[...notices, ...say("warning", isPending && t("notApplied"))].map(
          ({ text, tone }, index) => (
            <span key={index} className={tone}>
              {text}{" "}
            </span>
          ),
        )}
      </p>
      {buttons.map(([isShown, label, act, className]) =>
        isShown ? (
          <button key={label} type="button" className={className} onClick={act}>
            {label}
          </button>
        ) : null,
      )}
      <UnsentButtons />
      {progress !== undefined && <Progress percent={Math.floor(100 * progress)} />}
    </div>
  );
}
