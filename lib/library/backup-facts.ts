import * as v from "valibot";

import type { Facts } from "~lib/creators/facts";
import { KINDS, type Kind } from "~lib/creators/kinds";
import { isRecord } from "~lib/util/json";
import { dropImpossibleFigures, TimeSchema } from "~lib/xingtu/creator";

const FactSchema = v.object({
  value: v.unknown(),
  at: TimeSchema,
  order: v.optional(v.pipe(v.number(), v.finite())),
});
const ANY_KINDS = new Map<string, Kind<unknown>>(Object.entries(KINDS));

/** JSON spells a number that is not finite as `null`, and an earlier release wrote such files. */
export function withoutNonFigures(record: Record<string, unknown>): Record<string, unknown> {
  const entries = Object.entries(dropImpossibleFigures(record));
  return Object.fromEntries(entries.filter(([, one]) => one !== null && one !== undefined));
}

/**
 * Leaves out a fact that cannot be read: the site can be asked again, and the user's own work in
 * the same file must not be refused for it. A kind that this release does not know is kept.
 */
export function readBackupFacts(facts: object, onSkip: () => void): Facts {
  const readable = Object.entries(facts).flatMap(([name, fact]: [string, unknown]) => {
    if (v.is(FactSchema, fact)) {
      const kind = ANY_KINDS.get(name);
      if (!kind) return [[name, fact]];
      const value = isRecord(fact.value) ? withoutNonFigures(fact.value) : fact.value;
      if (v.is(kind.schema, value)) return [[name, { ...fact, value }]];
    }
    onSkip();
    return [];
  });
  return Object.fromEntries(readable) as Facts;
}
