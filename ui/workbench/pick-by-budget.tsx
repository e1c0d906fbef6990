import { useEffect, useRef, useState, type ReactNode } from "react";

import { pickByBudget } from "~actions/workbench/pick-by-budget";
import { formatAmount, type Fen } from "~lib/plan/money";
import { readHeadcount, readMoney, type Typed } from "~lib/plan/read-typed";
import { DEFAULT_FEE_PERCENT, type Funding } from "~lib/plan/terms";
import type { RowSet } from "~lib/results/row";
import { isSetAside } from "~lib/results/set-aside";
import { t } from "~lib/text";
import { rankingOf } from "~stores/ranking";
import { commitDrafts } from "~stores/view";

import { Modal } from "../controls/modal";
import { TextField } from "../controls/text-field";
import { useViewStore } from "../results/use-view";

const BOXES = {
  budget: { label: "planBudget", hint: "budgetExample", unit: "yuan", read: readMoney },
  maxCount: { label: "pickMaxCount", hint: "pickNoLimit", unit: "unitPeople", read: readHeadcount },
  maxEach: { label: "pickMaxEach", hint: "pickNoLimit", unit: "yuan", read: readMoney },
} as const;
type BoxName = keyof typeof BOXES;
type Texts = Record<BoxName, string>;
const NAMES = Object.keys(BOXES) as BoxName[];

export interface PickProps {
  set: RowSet;
  /** A shortlist's own. */
  funding?: Funding;
  onPicked?: (budget: Fen) => void;
}

interface DialogProps extends PickProps {
  texts: Texts;
  setTexts: (texts: Texts) => void;
  onClose: () => void;
}

function PickDialog({ set, funding, onPicked, texts, setTexts, onClose }: DialogProps): ReactNode {
  const view = useViewStore();
  const { feePercent = DEFAULT_FEE_PERCENT } = funding ?? {};
  const [problems, setProblems] = useState<Partial<Texts & { outcome: string }>>({});
  const [isPicking, setPicking] = useState(false);
  const picking = useRef<AbortController>(undefined);
  useEffect(() => () => picking.current?.abort(), []);

  async function pick(): Promise<void> {
    if (isPicking) return;
    const found: Partial<Texts> = {};
    const [budget, maxCount, maxEach] = NAMES.map((name) => {
      const typed: Typed = BOXES[name].read(texts[name]);
      if ("value" in typed) return typed.value;
      found[name] = t(`typed_${typed.problem}`);
      return undefined;
    });
    if (!budget) found.budget ??= t("pickNeedsBudget");
    setProblems(found);
    if (!budget || Object.keys(found).length > 0) return;
    picking.current = new AbortController();
    setPicking(true);
    const limits = { budget, feePercent, maxCount, maxEach };
    const outcome = await pickByBudget(view, set, limits, picking.current.signal);
    setPicking(false);
    if (outcome) return setProblems({ outcome });
    onPicked?.(budget);
    onClose();
  }

  const box = (name: BoxName): ReactNode => (
    <TextField
      className="stacked"
      inputMode="decimal"
      label={t(BOXES[name].label)}
      placeholder={t(BOXES[name].hint)}
      unit={t(BOXES[name].unit)}
      value={texts[name]}
      problem={problems[name]}
      onFocus={({ target }) => target.select()}
      onChange={(text) => {
        setTexts({ ...texts, [name]: text });
        setProblems({ ...problems, [name]: undefined, outcome: undefined });
      }}
      onEnter={() => void pick()}
    />
  );
  const count = rankingOf(view, set).matching.filter((row) => !isSetAside(row)).length;
  return (
    <Modal title={t("pickByBudget")} onClose={onClose}>
      <p>{t("pickExplains", { count: count.toLocaleString("en") })}</p>
      <div className="pick-limits">
        {box("budget")}
        {box("maxCount")}
        {box("maxEach")}
      </div>
      <p className="muted">
        {t("pickAssumes", { fee: feePercent })}
        {view.getState().ticks.size > 0 && t("pickReplaces")}
      </p>
      {(set.unfinished || set.isFilling) && <p className="callout">{t("pickFromPart")}</p>}
      {problems.outcome && (
        <p className="callout" role="alert">
          {problems.outcome}
        </p>
      )}
      <div className="row">
        <span className="spacer muted">{isPicking && t("picking")}</span>
        <button type="button" onClick={onClose}>
          {t("cancel")}
        </button>
        <button type="button" className="primary" onClick={() => void pick()}>
          {t("pickConfirm")}
        </button>
      </div>
    </Modal>
  );
}

export function PickByBudget(props: PickProps): ReactNode {
  const view = useViewStore();
  const [isOpen, setOpen] = useState(false);
  const [texts, setTexts] = useState<Texts>({ budget: "", maxCount: "", maxEach: "" });
  const open = (): void => {
    if (!commitDrafts(view)) return;
    const budget = props.funding?.budgetFen ?? view.getState().pickedFor;
    if (budget !== undefined) setTexts({ ...texts, budget: formatAmount(budget) });
    setOpen(true);
  };
  return (
    <>
      <button type="button" className="quiet" onClick={open}>
        {t("pickByBudget")}
      </button>
      {isOpen && <PickDialog {...props} {...{ texts, setTexts }} onClose={() => setOpen(false)} />}
    </>
  );
}
