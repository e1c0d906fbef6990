import { useId, useState, type InputHTMLAttributes, type ReactNode } from "react";

import { writeField } from "~actions/workbench/write-field";
import { formatAmount, formatMoney } from "~lib/plan/money";
import { readMoney, readPercent } from "~lib/plan/read-typed";
import { applyTyping, type Edit, type Typing } from "~lib/plan/typing";
import { t } from "~lib/text";
import { draftOf, useOpenList } from "~stores/workbench/shortlist";

import { moveBetweenRows } from "./move-between-rows";

const MONEY = { read: readMoney, inBox: formatAmount, inWords: formatMoney };
const PERCENT = { read: readPercent, inBox: String, inWords: (value: number) => `${value}%` };
const FORMS = { agreedFen: MONEY, budgetFen: MONEY, rebatePercent: PERCENT, feePercent: PERCENT };

interface Props extends Omit<InputHTMLAttributes<HTMLInputElement>, "value"> {
  /** Without one, the field is the list's. */
  memberId?: string;
  field: keyof typeof FORMS;
  value: number | undefined;
  /** What holds while the user has decided nothing. */
  assumed?: number;
  unit?: string;
}

/** An amount or a percentage of the open list, saved as it is typed. */
export function FigureBox({ memberId, field, value, assumed, unit, ...input }: Props): ReactNode {
  const id = useId();
  const { read, inBox, inWords } = FORMS[field];
  const listId = useOpenList((state) => state.listId);
  const draft = useOpenList(() => draftOf(listId, memberId, field));
  const [typed, setTyped] = useState<Typing>();
  const [composing, setComposing] = useState<string>();
  const saved = draft ? (draft.after as number | undefined) : value;
  const inForce = saved ?? assumed;
  // What another tab saves meanwhile takes the box's place.
  const typing =
    typed && typed.value === saved
      ? typed
      : { text: inForce === undefined ? "" : inBox(inForce), value: saved };
  const problem = typing.isUnfinished ? undefined : typing.problem;

  const type = (edit: Edit): void => {
    const next = applyTyping(typing, edit, read);
    setTyped(next);
    if (listId && next.value !== saved) writeField(listId, memberId, field, next.value);
  };
  const settle = (): void =>
    setTyped(typing.problem && { ...typing, isUnfinished: false, run: undefined });

  return (
    <span className="figure-box" data-unit={unit}>
      <input
        {...input}
        type="text"
        inputMode="decimal"
        autoComplete="off"
        spellCheck={false}
        aria-invalid={problem !== undefined || draft?.failure !== undefined}
        aria-describedby={problem && id}
        value={composing ?? typing.text}
        onChange={({ target: { value: text }, nativeEvent }) => {
          const { data, inputType = "" } = nativeEvent as Partial<InputEvent>;
          const inserted = inputType.startsWith("delete") ? "" : (data ?? text);
          if (composing === undefined) type({ text, inserted });
          else setComposing(text);
        }}
        onCompositionStart={() => setComposing(typing.text)}
        onCompositionEnd={({ currentTarget, data }) => {
          setComposing(undefined);
          type({ text: currentTarget.value, inserted: data });
        }}
        onBlur={settle}
        onKeyDown={(event) => {
          if (event.nativeEvent.isComposing) return;
          if (event.key === "Escape") setTyped(undefined);
          if (event.key === "Enter") settle();
          moveBetweenRows(event);
        }}
      />
      {problem && (
        <span id={id} className="problem" role="alert">
          {t(`typed_${problem}`)}
          {inForce === undefined ? t("typedNotTaken") : t("typedKept", { value: inWords(inForce) })}
        </span>
      )}
    </span>
  );
}
