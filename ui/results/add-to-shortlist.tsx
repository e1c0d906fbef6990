import { useState, type ReactNode } from "react";

import { addToShortlist, draftShortlist, type ShortlistDraft } from "~actions/shortlist";
import { formatMoney } from "~lib/plan/money";
import type { RowSet } from "~lib/results/row";
import { t } from "~lib/text";
import { useShortlists } from "~stores/shortlists";

import { NameDialog } from "./name-dialog";
import { useViewStore } from "./use-view";

/** Buttons, because a list of suggestions would make the name's text box a combobox. */
export function ExistingLists({ choose }: { choose: (name: string) => void }): ReactNode {
  const lists = useShortlists((state) => state.lists);
  if (!lists?.length) return null;
  return (
    <div className="row" style={{ flexWrap: "wrap", maxHeight: 150, overflow: "auto", padding: 3 }}>
      <span className="muted">{t("shortlistExisting")}</span>
      {lists.map(({ id, name, count }) => (
        <button key={id} type="button" onClick={() => choose(name)}>
          {name} <span className="muted">{t("chartCount", { count })}</span>
        </button>
      ))}
    </div>
  );
}

export function AddToShortlist({ set }: { set: RowSet }): ReactNode {
  const view = useViewStore();
  const [draft, setDraft] = useState<ShortlistDraft>();
  return (
    <>
      <button type="button" onClick={() => setDraft(draftShortlist(view, set))}>
        {t("addToShortlist")}
      </button>
      {draft && (
        <NameDialog
          title={t("addToShortlist")}
          label={t("shortlistName")}
          placeholder={t("shortlistNamePlaceholder")}
          confirm={t("shortlistAdd")}
          onConfirm={(name) => addToShortlist(name, draft)}
          onClose={() => setDraft(undefined)}
        >
          {(choose) => (
            <>
              <ExistingLists choose={choose} />
              <p className="muted">
                {t("shortlistTakes", { count: draft.members.length })}
                {draft.withoutId > 0 && t("shortlistWithoutId", { count: draft.withoutId })}
                {draft.budgetFen !== undefined &&
                  t("shortlistGetsBudget", { budget: formatMoney(draft.budgetFen) })}
              </p>
            </>
          )}
        </NameDialog>
      )}
    </>
  );
}
