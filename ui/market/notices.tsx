import type { ReactNode } from "react";

import { t } from "~lib/text";

/** Reads its text at once, because by the time it is needed the extension's messages may be gone. */
export function prepareReloadNotice(text: string): ReactNode {
  return (
    <section className="toolbar" role="region" aria-label={t("toolbar")}>
      <div className="row">
        <p role="status" className="warning">
          {text}
        </p>
        <button type="button" className="primary" onClick={() => location.reload()}>
          {t("reload")}
        </button>
      </div>
    </section>
  );
}

export function OlderCopyNotice(): ReactNode {
  return (
    <div className="toolbar">
      <p role="alert" className="warning">
        {t("olderCopy", { id: chrome.runtime.id })}
      </p>
    </div>
  );
}
