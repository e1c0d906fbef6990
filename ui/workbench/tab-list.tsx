import type { KeyboardEvent, ReactNode } from "react";

import { t } from "~lib/text";
import { showTab, TAB_NAMES, useTabs } from "~stores/workbench/tabs";

export const PANEL_ID = "panel";

export function TabList(): ReactNode {
  const shown = useTabs((state) => state.tab);
  const move = ({ key }: KeyboardEvent): void => {
    const at = TAB_NAMES.indexOf(shown);
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % TAB_NAMES.length, Home: 0, End: -1 }[
      key
    ];
    const tab = to === undefined ? undefined : TAB_NAMES.at(to);
    if (!tab) return;
    showTab(tab);
    document.getElementById(`tab-${tab}`)?.focus();
  };
  return (
    <div role="tablist" aria-label={t("workbenchTitle")} onKeyDown={move}>
      {TAB_NAMES.map((tab) => (
        <button
          key={tab}
          id={`tab-${tab}`}
          type="button"
          role="tab"
          aria-selected={tab === shown}
          aria-controls={PANEL_ID}
          tabIndex={tab === shown ? 0 : -1}
          onClick={() => showTab(tab)}
        >
          {t(`tab_${tab}`)}
        </button>
      ))}
    </div>
  );
}
