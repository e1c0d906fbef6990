import type { ReactNode } from "react";

import { MAX_DRAFT_LENGTH } from "~lib/preferences";
import { LIMIT_NAMES } from "~lib/results/limits";
import { t } from "~lib/text";
import { setLimit } from "~stores/narrowing";
import { changeCriteria } from "~stores/view";

import { Select } from "../controls/select";
import { TextField } from "../controls/text-field";
import { TickBox } from "../controls/tick-box";
import { useView, useViewStore } from "./use-view";

export function NarrowingControls(): ReactNode {
  const view = useViewStore();
  const drafts = useView((state) => state.limitDrafts);
  const problems = useView((state) => state.problems);
  const gender = useView((state) => state.criteria.gender);
  const excludesCooperated = useView((state) => state.criteria.excludesCooperated ?? false);
  const excludesSubmitted = useView((state) => state.excludesSubmitted);
  return (
    <>
      {LIMIT_NAMES.map((name) => (
        <TextField
          key={name}
          className="amount"
          label={t(`limit_${name}`)}
          title={name === "maxPrice" ? t("column_price") : undefined}
          placeholder={t("thresholdPlaceholder")}
          maxLength={MAX_DRAFT_LENGTH}
          value={drafts[name] ?? ""}
          problem={problems[name] && t("draft_notAnAmount")}
          onChange={(typed) => setLimit(view, name, typed)}
        />
      ))}
      <Select
        label={t("column_gender")}
        value={gender ?? ""}
        options={[
          ["", t("thresholdPlaceholder")],
          ["male", t("gender_male")],
          ["female", t("gender_female")],
        ]}
        onChange={(chosen) => changeCriteria(view, { gender: chosen || undefined })}
      />
      <TickBox
        label={t("excludeCooperated")}
        isTicked={excludesCooperated}
        onChange={(isTicked) => changeCriteria(view, { excludesCooperated: isTicked })}
      />
      <TickBox
        label={t("excludeSubmitted")}
        isTicked={excludesSubmitted}
        onChange={(isTicked) => view.setState({ excludesSubmitted: isTicked })}
      />
    </>
  );
}
