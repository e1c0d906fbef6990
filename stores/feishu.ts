import type { CodeProblem, LinkProblem } from "~lib/feishu/link";
import type { FeishuProblem, Progress, Sheet } from "~lib/feishu/types";
import type { StopCause } from "~lib/scan/interruption";

import { createStore } from "./create-store";

/** What the dialog shows is what is sent, whatever happens behind it. */
export interface FeishuDraft {
  sheet: Sheet;
  unfinished: StopCause | "filling" | undefined;
  withoutId: number;
}

interface FeishuState {
  /** Present while the dialog is open. */
  draft?: FeishuDraft;
  link: string;
  /** As typed. It is dropped once a send has reached the table. */
  code: string;
  /** The link whose code the worker remembers. */
  rememberedLink?: string;
  linkProblem?: LinkProblem;
  codeProblem?: CodeProblem;
  sending?: { sendId: string; isStopping: boolean };
  /** Counted from the first try, through any others. */
  progress?: Progress;
  problem?: FeishuProblem;
}

export const useFeishu = createStore<FeishuState>({ link: "", code: "" });

export function typeLink(link: string): void {
  // The counts were about another table.
  useFeishu.setState({ link, linkProblem: undefined, progress: undefined, problem: undefined });
}

export function typeCode(code: string): void {
  useFeishu.setState({ code, codeProblem: undefined });
}

export function recordProgress(latest: Progress): void {
  useFeishu.setState(({ progress }) => ({
    progress: { ...latest, atStart: progress?.atStart ?? latest.atStart },
  }));
}
