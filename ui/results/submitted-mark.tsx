import type { ReactNode } from "react";

import { withOrganization } from "~lib/account/describe";
import { t } from "~lib/text";
import { useBatch } from "~stores/batch";

export function SubmittedMark({ id }: { id: string }): ReactNode {
  const isSubmitted = useBatch((batch) => batch.submittedIds.has(id));
  const organization = useBatch((batch) => batch.organization);
  if (!isSubmitted) return null;
  return (
    <span className="tag" title={withOrganization(t("submittedMark"), organization)}>
      {t("submittedMark")}
    </span>
  );
}
