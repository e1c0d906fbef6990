import { useId, type ReactNode } from "react";

import { describeSearches, warningsOn } from "~lib/plan/describe";
import { formatMoney, type Fen } from "~lib/plan/money";
import { SIZES, type Part, type Sums } from "~lib/plan/sums";
import { STAGES } from "~lib/plan/terms";
import { formatCost } from "~lib/results/cost";
import { t } from "~lib/text";
import { readPlanSums } from "~stores/workbench/plan";

import { useDerived } from "../../use-derived";

const UNKNOWN = "—";

const moneyText = (fen: Fen | undefined): string =>
  fen === undefined ? UNKNOWN : formatMoney(fen);

function describeRemainder(budget: Fen, payable: Fen): string {
  const word = t(payable > budget ? "planOver" : "planLeft");
  return `${word} ${formatMoney(Math.abs(budget - payable))}`;
}

function BudgetBar({ budget, payable }: { budget: Fen; payable: Fen }): ReactNode {
  const isOver = payable > budget;
  const percent = budget > 0 ? Math.round((payable / budget) * 100) : undefined;
  // Over budget, the bar stands for the whole amount, and its end for the excess.
  const within = Math.min(budget, payable) / (Math.max(budget, payable) || 1);
  return (
    <>
      <div
        role="meter"
        className={isOver ? "budget-bar over" : "budget-bar"}
        aria-label={t("planUsedBar")}
        aria-valuenow={Math.min(100, percent ?? 100)}
      >
        <i style={{ width: `${within * 100}%` }} />
      </div>
      <p className="remainder">
        <b className={isOver ? "error" : "success"}>{describeRemainder(budget, payable)}</b>
        {percent !== undefined && <span className="muted">{t("planUsed", { percent })}</span>}
      </p>
    </>
  );
}

function Figures({ sums: { spending, searches, costOfSearch } }: { sums: Sums }): ReactNode {
  const figures = [
    [t("planPlannedSum"), moneyText(spending?.planned)],
    [t("planNetSum"), moneyText(spending?.net)],
    [t("planSearches"), searches ? describeSearches(searches) : UNKNOWN, t("planSearchesHint")],
    [
      t("planCostOfSearch"),
      costOfSearch ? t("planInYuan", { amount: formatCost(costOfSearch) }) : UNKNOWN,
      t("planCostOfSearchHint"),
    ],
  ];
  return (
    <dl>
      {figures.map(([label, text, hint]) => (
        <div key={label} title={hint}>
          <dt className="muted">{label}</dt>
          <dd>{text}</dd>
        </div>
      ))}
    </dl>
  );
}

interface DivisionProps {
  title: string;
  hint?: string;
  parts: [key: string, label: string, part: Part | undefined][];
}

function Division({ title, hint, parts }: DivisionProps): ReactNode {
  const present = parts.flatMap(([key, label, part]) => (part ? { key, label, ...part } : []));
  return (
    <div className="division" title={hint}>
      <h3>{title}</h3>
      <div className="shares" aria-hidden>
        {present.map(({ key, payable }) =>
          payable ? <i key={key} className={key} style={{ flexGrow: payable }} /> : null,
        )}
      </div>
      <dl>
        {present.map(({ key, label, count, payable }) => (
          <div key={key}>
            <dt className={key}>
              {label} <span className="muted">{t("chartCount", { count })}</span>
            </dt>
            <dd>{moneyText(payable)}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

function describeChosen({ count, spending }: Sums, budget: Fen | undefined): string {
  const text = t("planChosen", { count, payable: moneyText(spending?.payable) });
  if (budget === undefined || !spending) return text;
  return t("planChosenAgainst", { text, remainder: describeRemainder(budget, spending.payable) });
}

/** Of the whole list, and of the part that an export would take where that differs. */
export function PlanSummary({ budget }: { budget: Fen | undefined }): ReactNode {
  const id = useId();
  const { all, chosen, dropped } = useDerived(readPlanSums);
  const { count, spending, byStage, bySize } = all;
  return (
    <section className="plan-summary" aria-labelledby={id}>
      <div className="row">
        <h2 id={id}>{t("planSummary")}</h2>
        <span className="muted">
          {t("chartCount", { count })}
          {dropped > 0 && t("planDropped", { count: dropped })}
        </span>
      </div>
      <p className="payable">
        <span className="muted">{t("planPayableSum")}</span>{" "}
        <strong>{moneyText(spending?.payable)}</strong>
      </p>
      {budget !== undefined && (spending || count === 0) && (
        <BudgetBar budget={budget} payable={spending?.payable ?? 0} />
      )}
      {chosen && <p className="chosen">{describeChosen(chosen, budget)}</p>}
      <Figures sums={all} />
      {warningsOn(all).map((warning) => (
        <p key={warning} className="callout warning">
          {warning}
        </p>
      ))}
      {count > 0 && (
        <>
          <Division
            title={t("planByStage")}
            parts={STAGES.map((stage) => [stage, t(`stage_${stage}`), byStage.get(stage)])}
          />
          <Division
            title={t("planBySize")}
            hint={t("planSizesHint")}
            parts={SIZES.map((size) => [size, t(`size_${size}`), bySize.get(size)])}
          />
        </>
      )}
    </section>
  );
}
