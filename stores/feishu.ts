import { wikiPageOf, type Address, type CodeProblem, type LinkProblem } from "~lib/feishu/link";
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
  appToken: string;
  /** As typed. It is dropped once a send has reached the table. */
  code: string;
  /** The link whose code the worker remembers. */
  remembered?: Address;
  linkProblem?: LinkProblem;
  codeProblem?: CodeProblem;
  sending?: { sendId: string; isStopping: boolean; fieldsToAdd?: number };
  /** Counted from the first try, through any others. */
  progress?: Progress;
  problem?: FeishuProblem;
}

export const useFeishu = createStore<FeishuState>({ link: "", appToken: "", code: "" });

function changeAddress(address: Partial<Address>): void {
  // The counts were about another table.
  useFeishu.setState({
    ...address,
    linkProblem: undefined,
    progress: undefined,
    problem: undefined,
  });
}

/** An `app_token` stays with its wiki page: with another it would name the wrong Bitable. */
export function typeLink(link: string): void {
  const now = useFeishu.getState();
  const page = wikiPageOf(link);
  const known = [now, now.remembered].find(
    (other) => page && other && wikiPageOf(other.link) === page,
  );
  changeAddress({ link, appToken: known?.appToken ?? "" });
}

export function typeAppToken(appToken: string): void {
  changeAddress({ appToken });
}

export function typeCode(code: string): void {
  useFeishu.setState({ code, codeProblem: undefined });
}

export function recordProgress(latest: Progress): void {
  useFeishu.setState(({ progress }) => ({
    progress: { ...latest, atStart: progress?.atStart ?? latest.atStart },
  }));
}

export function recordFieldsToAdd(fieldsToAdd: number): void {
  useFeishu.setState(({ sending }) => ({ sending: sending && { ...sending, fieldsToAdd } }));
}
