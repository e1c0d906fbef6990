import type { PaceName } from "~lib/rates/pace";
import type { Work } from "~lib/scan/progress";

import { createStore } from "./create-store";

export type Job =
  | { phase: "preparing" | "retrying" | "stopping" | "sending" }
  | { phase: "confirming"; size: Work; seconds: number }
  | { phase: "scanning"; pace: PaceName; startedAt: number; doneAtStart: Work };

export interface Notice {
  text: string;
  tone: "plain" | "success" | "warning" | "error";
}

interface StatusState {
  /** A page runs one job at a time. */
  job?: Job;
  /** What last happened. */
  notice?: Notice;
}

export const useStatus = createStore<StatusState>({});

export function notify(tone: Notice["tone"], text: string): void {
  useStatus.setState({ notice: { tone, text } });
}

export function setJob(job: Job | undefined): void {
  useStatus.setState({ job });
}
