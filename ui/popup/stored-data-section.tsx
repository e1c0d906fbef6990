import { useEffect, useId, useRef, useState, type ReactNode } from "react";

import { listScans } from "~lib/library/read-scans";
import type { ScanSummary } from "~lib/library/saved-scan";
import { ask } from "~lib/messaging/ask";
import { t } from "~lib/text";

import type { Perform } from "./use-overview";

interface QuestionProps {
  scans: ScanSummary[];
  onConfirm: () => void;
  onCancel: () => void;
}

/** Below the button that opens it, so that a double click cannot answer it. */
function Question({ scans, onConfirm, onCancel }: QuestionProps): ReactNode {
  const textId = useId();
  const cancel = useRef<HTMLButtonElement>(null);
  useEffect(() => cancel.current?.focus(), []);
  const named = scans.filter(({ name }) => name).length;
  const ofThem = named > 0 ? t("clearDataNamed", { count: named }) : "";
  return (
    <div className="callout" role="group" aria-labelledby={textId}>
      <p id={textId} className="line">
        {t("clearDataAsks", { count: scans.length, ofThem })}
      </p>
      <div className="row">
        <span className="spacer" />
        <button type="button" ref={cancel} onClick={onCancel}>
          {t("cancel")}
        </button>
        <button type="button" onClick={onConfirm}>
          {t("clearDataConfirm")}
        </button>
      </div>
    </div>
  );
}

export function StoredDataSection({ perform }: { perform: Perform }): ReactNode {
  const hintId = useId();
  const opener = useRef<HTMLButtonElement>(null);
  const [askedAbout, setAskedAbout] = useState<ScanSummary[]>();
  const [isCleared, setCleared] = useState(false);
  const open = (): void => {
    setCleared(false);
    void perform(listScans().then(setAskedAbout));
  };
  const close = (): void => {
    setAskedAbout(undefined);
    opener.current?.focus();
  };
  const clear = (): void => {
    close();
    void perform(ask("clearSavedData", {})).then(setCleared);
  };
  return (
    <section>
      <h2>{t("storedData")}</h2>
      <p id={hintId} className="muted line">
        {t("storedDataHint")}
      </p>
      <div className="row">
        <p className="spacer success" aria-live="polite">
          {isCleared && t("dataCleared")}
        </p>
        <button
          type="button"
          ref={opener}
          aria-describedby={hintId}
          aria-expanded={askedAbout !== undefined}
          onClick={open}
        >
          {t("clearData")}
        </button>
      </div>
      {askedAbout && <Question scans={askedAbout} onConfirm={clear} onCancel={close} />}
    </section>
  );
}
