import * as v from "valibot";

/** Writes in a row can go unanswered, and the cell may hold any of them. */
const MAX_VALUES = 8;

const SentValueSchema = v.object({
  /** The value's fingerprint. */
  value: v.string(),
  /** When a figure was read, where the table's own times do not say. */
  at: v.optional(v.number()),
  /** The fingerprint of the sheet's source. */
  source: v.optional(v.string()),
});
export type SentValue = v.InferOutput<typeof SentValueSchema>;

/** What this profile last sent for one creator, by column id. */
export const SentSchema = v.record(v.string(), v.array(SentValueSchema));
export type Sent = v.InferOutput<typeof SentSchema>;

/** While a write is unanswered, both what it carries and what it replaces count as ours. */
export function eitherOf(before: Sent, after: Sent): Sent {
  const either = { ...before };
  for (const [id, values] of Object.entries(after)) {
    const others = (before[id] ?? []).filter(
      ({ value }) => !values.some((sent) => sent.value === value),
    );
    const all = [...others, ...values];
    // The first is the last that was confirmed, and the likeliest to be there.
    all.splice(1, Math.max(0, all.length - MAX_VALUES));
    either[id] = all;
  }
  return either;
}
