import type { ReactNode } from "react";

import { addToShortlist, toCandidate } from "~actions/shortlist";
import { usableRows } from "~lib/results/row";
import { t } from "~lib/text";
import { useAdding } from "~stores/market/adding";
import { useShortlists } from "~stores/shortlists";

import { ExistingLists } from "../results/add-to-shortlist";
import { NameDialog } from "../results/name-dialog";

/** Asks for the shortlist of one creator from the site's list, and offers the one last added to. */
export function AddCreator(): ReactNode {
  const row = useAdding((adding) => adding.row);
  const lastName = useShortlists((state) => state.lastAddition?.name);
  if (!row) return null;
  const members = usableRows([row]).rows.map(toCandidate);
  return (
    <NameDialog
      title={t("addToShortlist")}
      label={t("shortlistName")}
      placeholder={t("shortlistNamePlaceholder")}
      initial={lastName}
      confirm={t("shortlistAdd")}
      onConfirm={(name) => addToShortlist(name, { members })}
      onClose={() => useAdding.setState({ row: undefined })}
    >
      {(choose) => (
        <>
          <ExistingLists choose={choose} />
          <p className="muted">{t("addFromListTakes", { name: row.creator.name })}</p>
        </>
      )}
    </NameDialog>
  );
}
