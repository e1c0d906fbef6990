import type { StoreApi, UseBoundStore } from "zustand";

import { DEFAULT_PREFERENCES, type Preferences } from "~lib/preferences";
import { formatPercent } from "~lib/rates/parse-rate";
import { parseThreshold, type ThresholdProblem } from "~lib/rates/threshold";
import { RATE_NAMES, type RateName, type Period } from "~lib/rates/types";
import { LIMIT_NAMES, type LimitName } from "~lib/results/limits";
import type { Criteria } from "~lib/results/ranking";
import { readPageLimit } from "~lib/scan/range";

import { createStore } from "./create-store";

export type DraftName = keyof Preferences["drafts"];

export interface ViewState extends Pick<Preferences, "drafts" | "range"> {
  limitDrafts: Partial<Record<LimitName, string>>;
  excludesSubmitted: boolean;
  problems: Partial<Record<DraftName | LimitName, ThresholdProblem | "badPages" | "notAnAmount">>;
  /** What is applied, as opposed to what is typed. */
  criteria: Criteria;
  period: Period;
  mode: "page" | "all";
  /** Creators' keys. */
  ticks: ReadonlySet<string>;
  /** The budget, in fen, that 按预算勾选 last ticked for. */
  pickedFor?: number;
}

/** What the user set up on one table. A threshold or a tick on one must not narrow another's export. */
export type View = UseBoundStore<StoreApi<ViewState>>;

const UNTOUCHED: ViewState = {
  drafts: DEFAULT_PREFERENCES.drafts,
  range: DEFAULT_PREFERENCES.range,
  limitDrafts: {},
  excludesSubmitted: false,
  problems: {},
  criteria: { thresholds: {} },
  period: 30,
  mode: "page",
  ticks: new Set(),
};

export function createView(): View {
  return createStore(UNTOUCHED);
}

export function setDraft(view: View, name: DraftName, text: string): void {
  view.setState(({ drafts, problems }) => ({
    drafts: { ...drafts, [name]: text },
    problems: { ...problems, [name]: undefined },
  }));
}

export function changeCriteria(view: View, change: Partial<Criteria>): void {
  view.setState(({ criteria }) => ({ criteria: { ...criteria, ...change } }));
}

/** Applies what is typed, so that no action uses other thresholds than the user sees. */
export function commitDrafts(view: View): boolean {
  const { drafts, range, problems: before } = view.getState();
  const problems: ViewState["problems"] = {};
  const thresholds: Criteria["thresholds"] = {};
  for (const name of RATE_NAMES) {
    const parsed = parseThreshold(drafts[name]);
    if ("problem" in parsed) problems[name] = parsed.problem;
    else thresholds[name] = parsed.percent;
  }
  for (const name of LIMIT_NAMES) if (before[name]) problems[name] = before[name];
  if (readPageLimit(range, drafts.pages) === undefined) problems.pages = "badPages";

  const isValid = Object.keys(problems).length === 0;
  view.setState({ problems });
  if (isValid) changeCriteria(view, { thresholds });
  return isValid;
}

/** For a threshold typed while a scan runs, when 应用筛选 cannot be pressed. */
export function applyDraft(view: View, name: RateName): void {
  const parsed = parseThreshold(view.getState().drafts[name]);
  if ("percent" in parsed) applyThreshold(view, name, parsed.percent);
}

function applyThreshold(view: View, name: RateName, percent: number | undefined): void {
  changeCriteria(view, { thresholds: { ...view.getState().criteria.thresholds, [name]: percent } });
}

export function setThreshold(view: View, name: RateName, percent: number | undefined): void {
  setDraft(view, name, percent === undefined ? "" : formatPercent(percent).slice(0, -1));
  applyThreshold(view, name, percent);
}

/** Drops all that hides rows, and keeps their order. */
export function clearFilters(view: View): void {
  view.setState(({ drafts, criteria: { sort, tieBreak } }) => ({
    drafts: { ...drafts, single: "", personal: "" },
    limitDrafts: {},
    excludesSubmitted: false,
    problems: {},
    criteria: { thresholds: {}, sort, tieBreak },
  }));
}

export function clearCriteria(view: View): void {
  clearFilters(view);
  view.setState({ criteria: { thresholds: {} }, mode: "page" });
}

export function setTicks(view: View, keys: Iterable<string>, isTicked: boolean): void {
  const ticks = new Set(view.getState().ticks);
  for (const key of keys) {
    if (isTicked) ticks.add(key);
    else ticks.delete(key);
  }
  view.setState({ ticks });
}

export function clearTicks(view: View): void {
  view.setState({ ticks: new Set() });
}

export function isUnapplied({ drafts, criteria }: ViewState, name: RateName): boolean {
  const parsed = parseThreshold(drafts[name]);
  return "problem" in parsed || parsed.percent !== criteria.thresholds[name];
}

export function hasUnappliedDrafts(view: View): boolean {
  return RATE_NAMES.some((name) => isUnapplied(view.getState(), name));
}
