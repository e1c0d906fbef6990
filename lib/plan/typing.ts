import type { Typed, TypedProblem } from "./read-typed";

/** A box that is being typed in, and saved at each keystroke. */
export interface Typing {
  text: string;
  /** The value in force. */
  value: number | undefined;
  problem?: TypedProblem;
  /** Another keystroke may still make it readable, as after `12,`. */
  isUnfinished?: boolean;
  /** While single keys are being typed: the value before the first of them. */
  run?: { before: number | undefined } | undefined;
}

export interface Edit {
  text: string;
  /** What was typed or pasted; nothing for a deletion. */
  inserted: string;
}

/**
 * Text that cannot be read changes nothing. On the way to a rebate of 120 the box has saved 1 and
 * 12, so it goes back to the value from before the typing began.
 */
export function applyTyping(old: Typing, edit: Edit, read: (text: string) => Typed): Typing {
  const { text, inserted } = edit;
  const isKeystroke = inserted.length <= 1;
  const replaces = inserted !== "" && text.length !== old.text.length + inserted.length;
  const { before } = isKeystroke && !replaces && old.run ? old.run : { before: old.value };
  const run = isKeystroke ? { before } : undefined;
  const typed = read(text);
  if ("value" in typed) return { text, value: typed.value, run };
  const isUnfinished =
    isKeystroke && ["0", "00", "000"].some((rest) => "value" in read(text + rest));
  return { text, value: before, problem: typed.problem, isUnfinished, run };
}
