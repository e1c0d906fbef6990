import type { Schema } from "~lib/storage/schema";
import type { Answer, Question } from "~lib/xingtu/question";
import { resourceOf } from "~lib/xingtu/resources";

/** Nothing has shown that the site was not holding back, so such an answer is soon asked again. */
const TRUSTED_EMPTY_MAX_AGE_MS = 60 * 60 * 1000;

/** Format 2 cached rates alone, as `figures`. They are read as they are, and end within a day. */
export function toAnswer(record: Schema["answers"]["value"]): Answer {
  return { value: "figures" in record ? record.figures : record.value, at: record.at };
}

/** The age counts either way, so that a clock set back by hours does not void a whole scan. */
export function isUsable(key: Question, { value, at }: Answer): boolean {
  const resource = resourceOf(key);
  const isTrustedEmpty = resource.emptiness === "trust" && resource.isEmpty(value);
  return (
    Math.abs(Date.now() - at) < (isTrustedEmpty ? TRUSTED_EMPTY_MAX_AGE_MS : resource.maxAgeMs)
  );
}

/** `;` is the character after `:`. */
export function keysOfKind(kind: string, after = `${kind}:`): IDBKeyRange {
  return IDBKeyRange.bound(after, `${kind};`, true, true);
}
