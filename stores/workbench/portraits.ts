import { mergeFacts, type CreatorFacts } from "~lib/creators/facts";
import type { AskedCreators } from "~lib/portraits/asked-creators";
import type { FactsById } from "~lib/portraits/columns";
import type { Part } from "~lib/portraits/parts";
import type { Videos } from "~lib/portraits/videos";
import type { UsableRow } from "~lib/results/row";
import type { StopCause } from "~lib/scan/interruption";
import { question, type Answer, type Question } from "~lib/xingtu/question";

import { createStore } from "../create-store";
import type { TabName } from "./tabs";

/** A part that is neither on its way nor failed has no state. */
export type PartState = "loading" | StopCause | "notFound";
export type PartStates = ReadonlyMap<Question, PartState>;

/** One press of 获取画像. */
export interface PortraitsJob {
  tab: TabName;
  rows: UsableRow[];
  /** How many more were chosen than one press may ask for. */
  leftOut: number;
  /** While it runs. */
  progress?: { done: number; secondsLeft: number; isPaused: boolean } | undefined;
  unfinished?: { cause: StopCause; count: number } | undefined;
}

interface PortraitsState {
  asked: AskedCreators;
  /** Of those who were asked about and have been on screen. */
  facts: FactsById;
  parts: PartStates;
  /** One row is a card, and more are a comparison. */
  opened?: UsableRow[] | undefined;
  /** Of the open card. */
  videos?: Answer<Videos> | undefined;
  job?: PortraitsJob | undefined;
}

export const usePortraits = createStore<PortraitsState>({
  asked: new Map(),
  facts: new Map(),
  parts: new Map(),
});

export function partStateOf(parts: PartStates, id: string, part: Part): PartState | undefined {
  return parts.get(question(part, id));
}

/** In one change, so that a part is never drawn as done and empty before its facts are there. */
export function notePortraits(
  readings: CreatorFacts[],
  states: [Question, PartState | undefined][] = [],
): void {
  const before = usePortraits.getState();
  const [facts, parts] = [new Map(before.facts), new Map(before.parts)];
  let isNew = false;
  for (const [id, read] of readings) {
    const known = facts.get(id) ?? {};
    const merged = mergeFacts(known, read);
    facts.set(id, merged);
    isNew ||= merged !== known;
  }
  for (const [key, state] of states) {
    if (state) parts.set(key, state);
    else parts.delete(key);
  }
  if (isNew) usePortraits.setState({ facts, parts });
  else if (states.length > 0) usePortraits.setState({ parts });
}
