import type { Period } from "~lib/rates/types";
import type { StopCause } from "~lib/scan/interruption";

import type { Answer } from "../answers";
import type { List } from "../reading/list";

/** What the user brought: a file's bytes, or pasted text. */
export type Source = Uint8Array<ArrayBuffer> | string;

/** What was made of the source. The cells are read from it again when they are needed. */
export interface SavedList extends Omit<List, "book" | "surveys"> {
  sheetNames: string[];
}

export function toSavedList(list: List): SavedList {
  const { fileName, tables, takenBack, lines, ignored, book } = list;
  const sheetNames = book.sheets.map(({ name }) => name);
  return { fileName, tables, takenBack, lines, ignored, sheetNames };
}

/** What is settled when a look-up starts. */
export interface LookUpHead {
  id: string;
  /** The file's name, or words for pasted text. */
  label: string;
  period: Period;
  wantsPrices: boolean;
  startedAt: number;
}

/** All that a list of look-ups shows, kept apart from their lines. */
export interface LookUpSummary extends LookUpHead {
  /** Given by the user. */
  name?: string | undefined;
  /** Orders look-ups from old to new, whatever the clock says. */
  sequence: number;
  /** Raised by each save. */
  revision: number;
  /** Of lines. */
  count: number;
  sourceSize: number;
  /** `reloaded` while it runs, so that a look-up that dies with its tab never reads as whole. */
  unfinished: StopCause | undefined;
}

export interface SavedLookUp {
  summary: LookUpSummary;
  list: SavedList;
  log: Answer[];
}

export type LookUpStores = [
  "lookUps",
  "lookUpLists",
  "lookUpSources",
  "lookUpAnswers",
  "scanTicks",
  "values",
];
export const LOOK_UP_STORES: LookUpStores = [
  "lookUps",
  "lookUpLists",
  "lookUpSources",
  "lookUpAnswers",
  "scanTicks",
  "values",
];
