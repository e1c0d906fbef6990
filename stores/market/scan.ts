import { create } from "zustand";

import type { PaceName } from "~lib/rates/pace";
import type { Pages } from "~lib/scan/coverage";
import type { StopCause } from "~lib/scan/interruption";
import type { Work } from "~lib/scan/progress";

export type Job =
  | { phase: "preparing" | "retrying" | "stopping" | "sending" }
  | { phase: "confirming"; size: Work; seconds: number }
  | { phase: "scanning"; pace: PaceName; startedAt: number; doneAtStart: Work };

export interface Notice {
  text: string;
  tone: "plain" | "success" | "warning" | "error";
}

/** All of it but the job and the notice belongs to the search on screen. */
interface ScanState {
  pages: Pages;
  isScanned: boolean;
  /** An early end. `scope` is unknown for a scan from before a reload. */
  stop?: { cause: StopCause; scope?: string };
  job?: Job;
  /** What last happened. */
  notice?: Notice;
}

export const NOTHING_SCANNED = {
  pages: new Map(),
  isScanned: false,
  stop: undefined,
} satisfies Partial<ScanState>;

export const useScan = create<ScanState>(() => NOTHING_SCANNED);

export function notify(tone: Notice["tone"], text: string): void {
  useScan.setState({ notice: { tone, text } });
}
