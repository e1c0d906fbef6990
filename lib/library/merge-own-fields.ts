import { formatMoney } from "~lib/plan/money";
import { t, type TextKey } from "~lib/text";
import { isSameJson, stableJson } from "~lib/util/stable-json";

import { editNote, joinNotes } from "./notes";
import { isTextField, type FieldEdit, type OwnFields, type TextField } from "./own-fields";

/** With those of a later release, which are kept too. */
type AnyFields = Record<string, unknown>;

type Spellings = {
  [Field in Exclude<keyof OwnFields, TextField>]-?: [
    label: TextKey,
    spell: (value: NonNullable<OwnFields[Field]>) => string,
  ];
};
const SPELLINGS: Spellings = {
  stage: ["column_stage", (stage) => t(`stage_${stage}`)],
  tier: ["column_tier", (tier) => t(`tier_${tier}`)],
  agreedFen: ["column_agreedPrice", formatMoney],
  rebatePercent: ["column_rebate", (percent) => `${percent}%`],
  budgetFen: ["planBudget", formatMoney],
  feePercent: ["planFee", (percent) => `${percent}%`],
};

/** A price is for one length of video, so one side's price never meets the other's tier. */
const BELONG_TOGETHER = ["agreedFen", "tier"];

function describe(field: string, value: unknown): string {
  if (!Object.hasOwn(SPELLINGS, field))
    return t("otherValue", { label: field, value: stableJson(value) });
  const [label, spell] = SPELLINGS[field as keyof Spellings];
  return t("otherValue", { label: t(label), value: spell(value as never) });
}

export interface MergedFields {
  own: OwnFields;
  isTextJoined: boolean;
  /** A value of `added` differed, and is newly written out in the text. */
  hasDiffered: boolean;
}

/** Loses nothing: `added` fills the gaps, and a value that differs is written out in `textField`. */
export function mergeOwnFields(
  kept: AnyFields,
  added: AnyFields,
  textField: TextField,
): MergedFields {
  const differs = (field: string): boolean =>
    added[field] !== undefined && !isSameJson(added[field], kept[field]);
  const clashes = (field: string): boolean => differs(field) && kept[field] !== undefined;
  const own = { ...kept };
  const others: string[] = [];
  for (const field of Object.keys(added).filter(differs)) {
    if (field === textField) continue;
    const group = BELONG_TOGETHER.includes(field) ? BELONG_TOGETHER : [field];
    if (group.some(clashes)) others.push(describe(field, added[field]));
    else own[field] = added[field];
  }
  const keptText = String(kept[textField] ?? "");
  const joined = joinNotes(keptText, String(added[textField] ?? ""));
  const text = others.reduce(joinNotes, joined);
  if (text) own[textField] = text;
  return {
    own,
    isTextJoined: keptText !== "" && joined !== keptText,
    hasDiffered: text !== joined,
  };
}

/** Text that another tab has changed meanwhile is kept beside the edit. Safe to repeat. */
export function applyEdit(own: OwnFields, { field, before = "", after }: FieldEdit): OwnFields {
  const value = isTextField(field)
    ? editNote(own[field] ?? "", String(before), String(after ?? "")) || undefined
    : after;
  const fields = Object.entries({ ...own, [field]: value });
  return Object.fromEntries(fields.filter(([, one]) => one !== undefined));
}
