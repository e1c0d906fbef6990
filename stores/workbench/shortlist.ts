import { rowFromFacts } from "~lib/creators/to-row";
import { rowOfMember } from "~lib/library/members";
import type { FieldEdit, FieldName, ListFields, OwnFields } from "~lib/library/own-fields";
import type {
  FilledList,
  MemberWithFacts,
  Shortlist,
  ShortlistOverview,
} from "~lib/library/shortlist";
import type { MemberRow } from "~lib/plan/changes";
import { planColumns } from "~lib/plan/columns";
import { DEFAULT_FEE_PERCENT } from "~lib/plan/terms";
import type { Period } from "~lib/rates/types";
import type { Row, RowSet } from "~lib/results/row";
import type { StopCause } from "~lib/scan/interruption";
import { memoizeLast } from "~lib/util/memoize";

import { createStore } from "../create-store";
import { useShortlists } from "../shortlists";

/** What was typed and is not yet read back from the database. */
export interface Draft extends FieldEdit {
  field: FieldName;
  after: OwnFields[FieldName];
  /** Why it could not be stored. */
  failure?: string;
}

/** A refresh that is running, or that ended early. */
export interface Refresh {
  listId: string;
  period: Period;
  /** 刷新数据 or 刷新看后搜率. */
  scope: "all" | "rates";
  /** Answers from before it are asked for again. */
  startedAt: number;
  total: number;
  /** Why answers could not be stored. */
  saveFailure?: string | undefined;
  /** Of the members whose answer is not stored yet. */
  waiting: ReadonlySet<string>;
  /** How many were answered with less than was asked for. */
  lacking: number;
  secondsLeft?: number;
  isPaused?: boolean;
  endedBy?: StopCause | undefined;
}

interface OpenListState {
  listId?: string;
  /** Unknown until they are read. */
  members?: MemberWithFacts[];
  drafts: Draft[];
  /** What 撤销 puts back, the latest last. */
  removed: FilledList[];
  refresh?: Refresh;
  /** How much of a running restore is done, from 0 to 1. */
  restored?: number;
}

export const useOpenList = createStore<OpenListState>({ drafts: [], removed: [] });

/** Of a member's field, or with no `id`, of the list's. */
export function draftOf(
  listId: string | undefined,
  id: string | undefined,
  field: FieldName,
): Draft | undefined {
  const { drafts } = useOpenList.getState();
  return drafts.find((one) => one.listId === listId && one.id === id && one.field === field);
}

export function openListOf(): (Shortlist & { count: number }) | undefined {
  return useShortlists.getState().lists?.find(({ id }) => id === useOpenList.getState().listId);
}

export function isRunning(refresh: Refresh | undefined): boolean {
  return refresh !== undefined && !refresh.endedBy;
}

/** An edit replaces one member, and the others keep their rows. */
const knownRows = new WeakMap<MemberWithFacts, MemberRow>();

function toRow(member: MemberWithFacts, period: Period): MemberRow {
  const known = knownRows.get(member);
  if (known?.period === period) return known;
  const row = {
    ...rowOfMember(member, period),
    seen: rowFromFacts(member.id, member.seen, period),
  };
  knownRows.set(member, row);
  return row;
}

const toRows = memoizeLast((members: MemberWithFacts[] = [], period: Period = 30): MemberRow[] =>
  members.map((member) => toRow(member, period)),
);

/** By member; the list's own are under `undefined`. */
const toTyped = memoizeLast((drafts: Draft[], listId: string | undefined) => {
  const typed = new Map<string | undefined, OwnFields>();
  for (const { id, field, after } of drafts.filter((one) => one.listId === listId))
    typed.set(id, { ...typed.get(id), [field]: after });
  return typed;
});

const toColumns = memoizeLast(planColumns);

const toSet = memoizeLast(
  (
    rows: Row[],
    typed: ReturnType<typeof toTyped>,
    name: string | undefined,
    isFilling: boolean,
    feePercent: number,
  ): RowSet => ({
    rows: rows.map((row) => {
      const edits = typed.get(row.creator.key);
      const own = edits && { note: row.note, ...row.terms, ...edits };
      return own ? { ...row, terms: own, note: own.note ?? "" } : row;
    }),
    unfinished: undefined,
    isFilling,
    name,
    extraColumn: "note",
    columns: toColumns(feePercent),
  }),
);

/** With the user's fields as they stand in their boxes, so that an export never lacks a keystroke. */
export function readOpenList(): RowSet {
  const { members, drafts, listId, refresh } = useOpenList.getState();
  const list = openListOf();
  const rows = toRows(members, list?.period);
  return toSet(rows, toTyped(drafts, listId), list?.name, isRunning(refresh), readFeePercent());
}

/** As they stand in their boxes. */
export function readListFields(): ListFields {
  const { drafts, listId } = useOpenList.getState();
  return { ...openListOf()?.own, ...toTyped(drafts, listId).get(undefined) };
}

export function readFeePercent(): number {
  return readListFields().feePercent ?? DEFAULT_FEE_PERCENT;
}

export interface ShownList extends OpenListState {
  lists: ShortlistOverview["lists"];
  set: RowSet;
  funding: ListFields;
}

const toShown = memoizeLast((state: OpenListState, lists: ShownList["lists"] = []): ShownList => ({
  ...state,
  lists,
  set: readOpenList(),
  funding: readListFields(),
}));

/** All that the tab is drawn from, as one value. */
export function readShownList(): ShownList {
  return toShown(useOpenList.getState(), useShortlists.getState().lists);
}
