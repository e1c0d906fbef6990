import { useId, useState, type ReactNode } from "react";

import { takeBackIgnored } from "~actions/workbench/look-up/take-list";
import type { Ignored } from "~lib/look-up/reading/line";
import { t } from "~lib/text";

/** A long chat has thousands. */
const SHOWN_AT_ONCE = 100;

/** Chatter that is not searched for. Any piece of it can be taken back in. */
export function IgnoredList({
  ignored,
  disabled,
}: {
  ignored: Ignored[];
  disabled: boolean;
}): ReactNode {
  const id = useId();
  const [limit, setLimit] = useState(SHOWN_AT_ONCE);
  if (ignored.length === 0) return null;
  return (
    <div className="ignored">
      <h2>
        <span id={id}>{t("lookUpIgnored")}</span> <span className="muted">{ignored.length}</span>
      </h2>
      <ul aria-labelledby={id}>
        {ignored.slice(0, limit).map(({ key, text }) => (
          <li key={key}>
            <span id={`${id}${key}`} title={text}>
              {text}
            </span>
            <button
              type="button"
              className="quiet"
              aria-describedby={`${id}${key}`}
              disabled={disabled}
              onClick={() => void takeBackIgnored(key)}
            >
              {t("lookUpTakeBack")}
            </button>
          </li>
        ))}
      </ul>
      {ignored.length > limit && (
        <button type="button" className="quiet" onClick={() => setLimit(limit + SHOWN_AT_ONCE)}>
          {t("lookUpShowRest", { count: ignored.length - limit })}
        </button>
      )}
    </div>
  );
}
