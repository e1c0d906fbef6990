import { useState, type ReactNode } from "react";

import { t } from "~lib/text";

import { copyText } from "~lib/export/clipboard";

export function CopyButton({ label, text }: { label: string; text: string }): ReactNode {
  const [outcome, setOutcome] = useState("");
  const copy = async (): Promise<void> =>
    setOutcome(t((await copyText(text)) ? "copied" : "copyFailed"));
  return (
    <span className="copy">
      <span className="muted" aria-live="polite">
        {outcome}
      </span>
      <button type="button" onClick={() => void copy()} onBlur={() => setOutcome("")}>
        {label}
      </button>
    </span>
  );
}
