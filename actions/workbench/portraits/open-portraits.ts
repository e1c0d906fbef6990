import type { Part } from "~lib/portraits/parts";
import type { UsableRow } from "~lib/results/row";
import { usePortraits } from "~stores/workbench/portraits";

import { loadParts } from "./load-parts";

export const COMPARED = { least: 2, most: 5 };
const CARD_PARTS: Part[] = ["30", "90", "counts30", "counts90", "prices", "viewers", "videos"];

let opening: AbortController | undefined;

function load(rows: UsableRow[], partsOf: (row: UsableRow) => Part[], liftsHalt: boolean): void {
  if (!opening) return;
  const listsVideos = usePortraits.getState().opened?.length === 1;
  const { signal } = opening;
  void loadParts(rows, { partsOf, signal, liftsHalt, listsVideos, mayGoUnstored: true });
}

/** Looking at a creator is not the user's word that a captcha is solved, so it lifts no halt. */
function open(rows: UsableRow[], partsOf: (row: UsableRow) => Part[]): void {
  opening?.abort();
  opening = new AbortController();
  usePortraits.setState({ opened: rows, videos: undefined });
  load(rows, partsOf, false);
}

export function openCard(row: UsableRow): void {
  open([row], () => CARD_PARTS);
}

export function openComparison(rows: UsableRow[]): void {
  const period = rows[0]?.period ?? 30;
  open(rows, () => [`${period}`, "prices", "viewers", "videos"]);
}

export function closePortraits(): void {
  opening?.abort();
  opening = undefined;
  usePortraits.setState({ opened: undefined, videos: undefined });
}

export function loadAudience(row: UsableRow, whose: "viewers" | "fans"): void {
  load([row], () => [whose], false);
}

export function retryParts(row: UsableRow, parts: Part[]): void {
  load([row], () => parts, true);
}
