import type { Preferences } from "~lib/preferences";
import { formatPercent } from "~lib/rates/parse-rate";
import { parseThreshold, type ThresholdProblem } from "~lib/rates/threshold";
import { RATE_NAMES, type RateName, type Period } from "~lib/rates/types";
import { HIDDEN_AT_FIRST } from "~lib/results/shown-columns";
import { LIMIT_NAMES, type LimitName } from "~lib/results/limits";
import type { Criteria } from "~lib/results/ranking";
import { readPageLimit } from "~lib/scan/range";

import { createStore } from "./create-store";

export type DraftName = keyof Preferences["drafts"];

interface ViewState extends Omit<Preferences, "version"> {
  limitDrafts: Partial<Record<LimitName, string>>;
  excludesSubmitted: boolean;
  problems: Partial<Record<DraftName | LimitName, ThresholdProblem | "badPages" | "notAnAmount">>;
  /** What is applied, as opposed to what is typed. */
  criteria: Criteria;
  period: Period;
  mode: "page" | "all";
  /** Creators' keys. */
  ticks: ReadonlySet<string>;
}

export const useView = createStore<ViewState>({
  drafts: { single: "", personal: "", pages: "20" },
  range: "all",
  hiddenColumns: HIDDEN_AT_FIRST,
  limitDrafts: {},
  excludesSubmitted: false,
  problems: {},
  criteria: { thresholds: {} },
  period: 30,
  mode: "page",
  ticks: new Set(),
});

export function setDraft(name: DraftName, text: string): void {
  useView.setState(({ drafts, problems }) => ({
    drafts: { ...drafts, [name]: text },
    problems: { ...problems, [name]: undefined },
  }));
}

export function changeCriteria(change: Partial<Criteria>): void {
  useView.setState(({ criteria }) => ({ criteria: { ...criteria, ...change } }));
}

/** Applies what is typed, so that no action uses other thresholds than the user sees. */
export function commitDrafts(): boolean {
  const { drafts, range, problems: before } = useView.getState();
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
  useView.setState({ problems });
  if (isValid) changeCriteria({ thresholds });
  return isValid;
}

/** For a threshold typed while a scan runs, when 应用筛选 cannot be pressed. */
export function applyDraft(name: RateName): void {
  const parsed = parseThreshold(useView.getState().drafts[name]);
  if ("percent" in parsed) applyThreshold(name, parsed.percent);
}

function applyThreshold(name: RateName, percent: number | undefined): void {
  changeCriteria({ thresholds: { ...useView.getState().criteria.thresholds, [name]: percent } });
}

export function setThreshold(name: RateName, percent: number | undefined): void {
  setDraft(name, percent === undefined ? "" : formatPercent(percent).slice(0, -1));
  applyThreshold(name, percent);
}

export function clearCriteria(): void {
  useView.setState(({ drafts }) => ({
    drafts: { ...drafts, single: "", personal: "" },
    limitDrafts: {},
    excludesSubmitted: false,
    problems: {},
    criteria: { thresholds: {} },
    mode: "page",
  }));
}

export function setTicks(keys: Iterable<string>, isTicked: boolean): void {
  const ticks = new Set(useView.getState().ticks);
  for (const key of keys) {
    if (isTicked) ticks.add(key);
    else ticks.delete(key);
  }
  useView.setState({ ticks });
}

export function hasUnappliedDrafts(): boolean {
  const { drafts, criteria } = useView.getState();
  return RATE_NAMES.some((name) => {
    const parsed = parseThreshold(drafts[name]);
    return "problem" in parsed || parsed.percent !== criteria.thresholds[name];
  });
}
