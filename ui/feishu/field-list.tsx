import { Fragment, type ReactNode } from "react";

import { listNames } from "~lib/feishu/describe";
import type { SheetColumn } from "~lib/feishu/types";
import { mayBeTyped } from "~lib/results/origin";
import { t } from "~lib/text";

/** The fields that a send writes, by the rule that each follows. */
export function FieldList({ columns }: { columns: SheetColumn[] }): ReactNode {
  return (
    <details className="feishu-fields">
      <summary>{t("feishuFields")}</summary>
      <dl>
        {[false, true].map((isTyped) => (
          <Fragment key={String(isTyped)}>
            <dt>{t(isTyped ? "feishuTypedFields" : "feishuFigureFields")}</dt>
            <dd className="muted">
              {listNames(
                columns.flatMap(({ name, origin }) => (mayBeTyped(origin) === isTyped ? name : [])),
              )}
            </dd>
          </Fragment>
        ))}
      </dl>
    </details>
  );
}
