import type { ReactNode } from "react";

import { MAX_DRAFT_LENGTH } from "~lib/preferences";
import { MAX_CUSTOM_PAGES } from "~lib/scan/range";
import { t } from "~lib/text";
import { useStatus } from "~stores/status";
import { applyDraft, isUnapplied, setDraft, type DraftName } from "~stores/view";

import { TextField } from "../controls/text-field";
import { useView, useViewStore } from "./use-view";

interface Props {
  name: DraftName;
  label: string;
  unit?: string;
  placeholder?: string;
  onEnter: () => void;
}

export function DraftField({ name, ...field }: Props): ReactNode {
  const view = useViewStore();
  const text = useView((state) => state.drafts[name]);
  const problem = useView((state) => state.problems[name]);
  const isPending = useView((state) => name !== "pages" && isUnapplied(state, name));
  const isBusy = useStatus((status) => status.job !== undefined);
  return (
    <TextField
      {...field}
      className={isPending ? "number pending" : "number"}
      inputMode="decimal"
      maxLength={MAX_DRAFT_LENGTH}
      value={text}
      // A scan ends with the range that it began with.
      readOnly={isBusy && name === "pages"}
      problem={problem && t(`draft_${problem}`, { max: MAX_CUSTOM_PAGES })}
      onChange={(typed) => {
        setDraft(view, name, typed);
        if (isBusy && name !== "pages") applyDraft(view, name);
      }}
    />
  );
}
