import type { ReactNode } from "react";

import { MAX_DRAFT_LENGTH } from "~lib/preferences";
import { t } from "~lib/text";
import { changeCriteria } from "~stores/view";

import { TextField } from "../controls/text-field";
import { useView, useViewStore } from "./use-view";

export function NameSearch({ hasNotes }: { hasNotes?: boolean }): ReactNode {
  const view = useViewStore();
  const query = useView((state) => state.criteria.query ?? "");
  return (
    <TextField
      className="search"
      label={t("searchNames")}
      placeholder={t(hasNotes ? "searchNamesAndNotes" : "searchNames")}
      maxLength={MAX_DRAFT_LENGTH}
      value={query}
      onChange={(typed) => changeCriteria(view, { query: typed || undefined })}
    />
  );
}
