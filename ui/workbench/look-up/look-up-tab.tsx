import type { ReactNode } from "react";

import { t } from "~lib/text";
import { refusalIn, useLookUpTab, useOpenLookUps } from "~stores/workbench/look-up";

import { say } from "../../results/status-text";
import { EmptyState } from "../empty-state";
import { RowsView } from "../rows-view";
import { ListInput } from "./list-input";
import { useLookUpView } from "./use-look-up-view";

export function LookUpTab(): ReactNode {
  const shownId = useLookUpTab((state) => state.shownId);
  const isReading = useLookUpTab((state) => state.isReading);
  const refusal = useLookUpTab(refusalIn);
  const shown = useOpenLookUps((open) => open[shownId ?? ""]);
  const { view, dialog } = useLookUpView(shown);
  const state = refusal ? "refused" : shown ? "noLines" : "empty";
  return (
    <>
      <RowsView
        {...view}
        side={<ListInput shown={shown} />}
        buttons={isReading ? [] : view.buttons}
        isBusy={view.isBusy || isReading}
        notices={
          isReading
            ? say("plain", t("lookUpReading"))
            : [...say("error", refusal), ...(view.notices ?? [])]
        }
        empty={
          view.set.rows.length === 0 && (
            <EmptyState title={t(`lookUpTitle_${state}`)}>
              <p>{t(`lookUpHint_${state}`)}</p>
            </EmptyState>
          )
        }
      />
      {dialog}
    </>
  );
}
