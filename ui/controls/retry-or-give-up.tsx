import type { ReactNode } from "react";

import { t } from "~lib/text";

interface Props {
  /** Of the unsent batch. */
  name: string;
  retry: () => void;
  giveUp: () => void;
}

export function RetryOrGiveUp({ name, retry, giveUp }: Props): ReactNode {
  const actions = { retry, giveUp };
  return (["retry", "giveUp"] as const).map((key) => (
    <button
      key={key}
      type="button"
      className={key === "giveUp" ? "quiet" : undefined}
      title={t(`${key}Batch`, { name })}
      // The next batch takes this one's place, under the second click of a double click.
      onClick={({ detail }) => detail < 2 && actions[key]()}
    >
      {t(key)}
    </button>
  ));
}
