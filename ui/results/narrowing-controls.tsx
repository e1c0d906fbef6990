import type { ReactNode } from "react";

import { MAX_DRAFT_LENGTH } from "~lib/preferences";
import { LIMIT_NAMES } from "~lib/results/limits";
import { t } from "~lib/text";
import { setLimit } from "~stores/narrowing";
import { changeCriteria, useView } from "~stores/view";

import { TextField } from "../controls/text-field";
import { TickBox } from "../controls/tick-box";

export function NarrowingControls(): ReactNode {
  const drafts = useView((view) => view.limitDrafts);
  const problems = useView((view) => view.problems);
  const excludesCooperated = useView((view) => view.criteria.excludesCooperated ?? false);
  const excludesSubmitted = useView((view) => view.excludesSubmitted);
  return (
    <div className="row narrowing">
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
          onChange={(typed) => setLimit(name, typed)}
        />
      ))}
      <TickBox
        label={t("excludeCooperated")}
        isTicked={excludesCooperated}
        onChange={(isTicked) => changeCriteria({ excludesCooperated: isTicked })}
      />
      <TickBox
        label={t("excludeSubmitted")}
        isTicked={excludesSubmitted}
        onChange={(isTicked) => useView.setState({ excludesSubmitted: isTicked })}
      />
    </div>
  );
}
