import { useEffect, useState, type ComponentType, type ReactNode } from "react";

import type { Context } from "~lib/errors/log";
import { watchErrors } from "~lib/errors/watch";
import { isWorkerOutdated } from "~lib/messaging/build";
import { t } from "~lib/text";

import { Brand } from "./brand";
import { ErrorBoundary } from "./diagnosis/error-boundary";

/** How long a page stays empty for a worker that is slow to start. */
const PATIENCE_MS = 2000;

/**
 * The entry of one of the extension's own pages. It waits for the worker's age, because opening the
 * database would upgrade it under an old worker, whose market tabs could then save nothing.
 */
export function extensionPage(context: Context, Content: ComponentType): ComponentType {
  watchErrors(context);
  const asked = isWorkerOutdated();
  return function ExtensionPage(): ReactNode {
    const [isOutdated, setOutdated] = useState<boolean>();
    useEffect(() => {
      const timer = setTimeout(() => setOutdated((known) => known ?? false), PATIENCE_MS);
      void asked.then(setOutdated);
      return () => clearTimeout(timer);
    }, []);
    if (isOutdated === undefined) return null;
    // Chrome may still hold the old version's text too, so this uses none that is newer.
    if (isOutdated)
      return (
        <main className="breakdown">
          <Brand />
          <p role="status">{t("updateIncomplete")}。</p>
        </main>
      );
    return (
      <ErrorBoundary name={`the ${context}`}>
        <Content />
      </ErrorBoundary>
    );
  };
}
