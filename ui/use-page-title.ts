import { useEffect } from "react";

import { t } from "~lib/text";

/** Plasmo's pages come with no language, and with the manifest's placeholder for a title. */
export function usePageTitle(): void {
  useEffect(() => {
    document.documentElement.lang = "zh-CN";
    document.title = t("extensionName");
  }, []);
}
