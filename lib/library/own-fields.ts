import * as v from "valibot";

import { FundingSchema, TermsSchema } from "~lib/plan/terms";

/**
 * What the user enters. A field listed here is saved as it is typed, backed up, restored and put
 * back by an undo. One that is absent is not decided.
 */
export const MemberFieldsSchema = v.object({
  note: v.optional(v.string()),
  ...TermsSchema.entries,
});
export type MemberFields = v.InferOutput<typeof MemberFieldsSchema>;

export const ListFieldsSchema = FundingSchema;
export type ListFields = v.InferOutput<typeof ListFieldsSchema>;

export type OwnFields = MemberFields & ListFields;
export type FieldName = keyof OwnFields;

/** Free text, where two versions can stand side by side. */
export type TextField = "note" | "remark";

export function isTextField(field: string): field is TextField {
  return field === "note" || field === "remark";
}

/** Of one field of a member, or without `id`, of the list. With no `after` the field is emptied. */
export const FieldEditSchema = v.pipe(
  v.object({
    listId: v.string(),
    id: v.optional(v.string()),
    field: v.string(),
    before: v.optional(v.unknown()),
    after: v.optional(v.unknown()),
  }),
  v.check(({ id, field, after }) => {
    const schema = id === undefined ? ListFieldsSchema : MemberFieldsSchema;
    return Object.hasOwn(schema.entries, field) && v.is(schema, { [field]: after });
  }),
);
export type FieldEdit = v.InferOutput<typeof FieldEditSchema>;
