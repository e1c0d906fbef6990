import type { Member } from "~lib/library/shortlist";
import type { FilledList } from "~lib/library/shortlists";
import { toRow } from "~lib/library/sighting";
import type { Row, RowSet } from "~lib/results/row";
import { memoizeLast } from "~lib/util/memoize";

import { createStore } from "../create-store";

/** What was typed and is not yet read back from the database. */
export interface NoteDraft {
  listId: string;
  id: string;
  text: string;
  hasFailed?: boolean;
}

interface OpenListState {
  listId?: string;
  /** Unknown until they are read. */
  members?: Member[];
  drafts: NoteDraft[];
  /** What 撤销 puts back, the latest last. */
  removed: FilledList[];
  /** While 刷新看后搜率 runs. */
  refresh?: { done: number; total: number };
}

export const useOpenList = createStore<OpenListState>({ drafts: [], removed: [] });

export function draftOf(listId: string | undefined, id: string): NoteDraft | undefined {
  return useOpenList.getState().drafts.find((draft) => draft.listId === listId && draft.id === id);
}

const toRows = memoizeLast((members: Member[] = []): Row[] =>
  members.map((member) => ({ ...toRow(member), note: member.note })),
);

const toSet = memoizeLast((rows: Row[], drafts: NoteDraft[], listId?: string): RowSet => {
  const typed = new Map(drafts.filter((one) => one.listId === listId).map((one) => [one.id, one]));
  return {
    rows: rows.map((row) => {
      const draft = typed.get(row.creator.key);
      return draft ? { ...row, note: draft.text } : row;
    }),
    unfinished: undefined,
    extraColumn: "note",
  };
});

/** With the notes as they stand in their boxes, so that an export never lacks a keystroke. */
export function readOpenList(): RowSet {
  const { members, drafts, listId } = useOpenList.getState();
  return toSet(toRows(members), drafts, listId);
}
