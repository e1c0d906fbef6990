import type { ReactNode } from "react";

import { retryParts } from "~actions/workbench/portraits/open-portraits";
import type { Facts } from "~lib/creators/facts";
import { partReadAt, type Part } from "~lib/portraits/parts";
import type { UsableRow } from "~lib/results/row";
import { t } from "~lib/text";
import { localDate } from "~lib/util/local-time";
import { partStateOf, usePortraits, type PartStates } from "~stores/workbench/portraits";

import { adviceOn } from "../../results/advice";

export function partName(part: Part): string {
  if (part === "30" || part === "90") return t("part_rates");
  return part === "counts30" || part === "counts90" ? t("part_counts") : t(`part_${part}`);
}

/** What stands in the place of a figure that is not there. */
export function absenceText(parts: PartStates, id: string, part: Part): string {
  const state = partStateOf(parts, id, part);
  if (state === "loading") return t("cellLoading");
  return state && state !== "unconfirmed" ? t("cellFailed") : t("cellMissing");
}

export function Absent({ row, part }: { row: UsableRow; part: Part }): ReactNode {
  const text = usePortraits(({ parts }) => absenceText(parts, row.creator.id, part));
  return <span className="muted">{text}</span>;
}

export function ReadOn({ facts, part }: { facts: Facts; part: Part }): ReactNode {
  const at = partReadAt(facts, part);
  return at ? <span className="muted">{t("readOn", { date: localDate(at) })}</span> : null;
}

/** Says why these parts of one kind did not come, and offers to ask for them again. */
export function PartFailure({ row, parts }: { row: UsableRow; parts: Part[] }): ReactNode {
  const states = usePortraits((portraits) => portraits.parts);
  const failures = parts.flatMap((part) => {
    const cause = partStateOf(states, row.creator.id, part);
    return cause && cause !== "loading" ? [{ part, cause }] : [];
  });
  if (!failures[0]) return null;
  const { part, cause } = failures[0];
  const text = t(cause === "unconfirmed" ? "partUnconfirmed" : "partFailed", {
    part: partName(part),
    cause: t(`cause_${cause}`),
  });
  const needsUser = cause === "captcha" || cause === "login" || cause === "noTab";
  const retry = (): void =>
    retryParts(
      row,
      failures.map((failure) => failure.part),
    );
  return (
    <p className="callout part-failure">
      <span>{text + (needsUser ? adviceOn(cause).replace(t("continue"), t("retry")) : "")}</span>
      <button type="button" onClick={retry}>
        {t("retry")}
      </button>
    </p>
  );
}
