import * as v from "valibot";

import { AuthorIdSchema } from "~lib/rates/types";

import type { CodeProblem, LinkProblem } from "./link";

/** What a table holds at most. */
export const MAX_ROWS = 20_000;
export const FIELD_TYPES = { text: 1, number: 2, date: 5, link: 15 } as const;

export const SheetSchema = v.object({
  columns: v.array(
    v.object({
      id: v.string(),
      name: v.string(),
      /** The types of field that can hold it. A field that is added gets the first. */
      types: v.tupleWithRest([v.number()], v.number()),
    }),
  ),
  lines: v.pipe(
    v.array(
      v.object({
        authorId: AuthorIdSchema,
        /** By column id. An unknown value has no cell. */
        cells: v.record(v.string(), v.object({ text: v.string(), number: v.optional(v.number()) })),
      }),
    ),
    v.maxLength(MAX_ROWS),
  ),
});
/** An export's rows, one for each creator, in a form that suits whichever fields the table has. */
export type Sheet = v.InferOutput<typeof SheetSchema>;
export type SheetColumn = Sheet["columns"][number];
export type Line = Sheet["lines"][number];

/** A record's cells, by field name. */
export type Cells = Record<string, unknown>;
export interface TableRecord {
  record_id: string;
  fields: Cells;
}

export interface Misfit {
  name: string;
  found: number;
  wanted: number;
}

export type ProblemCode =
  | LinkProblem
  | CodeProblem
  | "noAccess"
  | "accessRefused"
  | "unreachable"
  | "timeout"
  | "unreadable"
  | "throttled"
  | "busy"
  | "server"
  | "wrongCode"
  | "noPermission"
  | "noBitable"
  | "noTable"
  | "severalTables"
  | "wrongTypes"
  | "tableChanged"
  | "tableFull"
  | "refused"
  | "stopped"
  | "interrupted";

export interface FeishuProblem {
  code: ProblemCode;
  /** Feishu's own words, or the names that the message needs. */
  detail?: string;
  misfits?: Misfit[];
}

/** How many of the sheet's creators still wait for a write. */
export interface Backlog {
  toAdd: number;
  toUpdate: number;
}

export interface Progress {
  tableName: string;
  atStart: Backlog;
  now: Backlog;
  /** Creators who have more than one row in the table. */
  repeated: number;
}

/** Without a problem, every line is known to be in the table. */
export type Outcome =
  { progress: Progress; problem?: undefined } | { progress?: Progress; problem: FeishuProblem };

/** Only the extension's own pages share the worker's origin, and so can hear it. */
export const PROGRESS_CHANNEL = "feishu-progress";
export interface ProgressNote {
  sendId: string;
  progress: Progress;
}
