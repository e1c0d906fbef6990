import type { Member } from "~lib/library/shortlist";
import type { FilledList } from "~lib/library/shortlists";
import { toRow } from "~lib/library/sighting";
import type { Row, RowSet } from "~lib/results/row";
import type { StopCause } from "~lib/scan/interruption";
import { memoizeLast } from "~lib/util/memoize";

import { createStore } from "../create-store";

/** What was typed and is not yet read back from the database. */
export interface NoteDraft {
  listId: string;
  id: string;
  text: string;
  hasFailed?: boolean;
}

/** A 刷新看后搜率 that is running, or that ended early. */
export interface Refresh {
  listId: string;
  total: number;
  /** Of the members whose answer is not stored yet. */
  waiting: ReadonlySet<string>;
  withoutRates: number;
  isPaused?: boolean;
  endedBy?: StopCause | "notStored";
}

interface OpenListState {
  listId?: string;
  /** Unknown until they are read. */
  members?: Member[];
  drafts: NoteDraft[];
  /** What 撤销 puts back, the latest last. */
  removed: FilledList[];
  refresh?: Refresh;
}

export const useOpenList = createStore<OpenListState>({ drafts: [], removed: [] });

export function draftOf(listId: string | undefined, id: string): NoteDraft | undefined {
  return useOpenList.getState().drafts.find((draft) => draft.listId === listId && draft.id === id);
}

export function isRunning(refresh: Refresh | undefined): boolean {
  return refresh !== undefined && !refresh.endedBy;
}

const toRows = memoizeLast((members: Member[] = []): Row[] =>
  members.map((member) => ({ ...toRow(member), note: member.note })),
);

const toSet = memoizeLast(
  (rows: Row[], drafts: NoteDraft[], listId: string | undefined, isFilling: boolean): RowSet => {
    const typed = new Map(
      drafts.filter((one) => one.listId === listId).map((one) => [one.id, one]),
    );
    return {
      rows: rows.map((row) => {
        const draft = typed.get(row.creator.key);
        return draft ? { ...row, note: draft.text } : row;
      }),
      unfinished: undefined,
      isFilling,
      extraColumn: "note",
    };
  },
);

/** With the notes as they stand in their boxes, so that an export never lacks a keystroke. */
export function readOpenList(): RowSet {
  const { members, drafts, listId, refresh } = useOpenList.getState();
  return toSet(toRows(members), drafts, listId, isRunning(refresh));
}
