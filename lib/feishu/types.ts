import * as v from "valibot";

import { AuthorIdSchema } from "~lib/rates/types";
import { ORIGINS } from "~lib/results/origin";

import type { CodeProblem, LinkProblem } from "./link";

/** What a table holds at most. */
export const MAX_ROWS = 20_000;
export const FIELD_TYPES = { text: 1, number: 2, date: 5, link: 15 } as const;

const Time = v.optional(v.number());

export const SheetSchema = v.object({
  /** The name of the list or search. Only the one that sent a note can take it back. */
  source: v.optional(v.string()),
  columns: v.array(
    v.object({
      id: v.string(),
      name: v.string(),
      /** The types of field that can hold it. A field that is added gets the first. */
      types: v.tupleWithRest([v.number()], v.number()),
      /** How a number field that is added shows it. */
      formatter: v.optional(v.string()),
      origin: v.picklist(ORIGINS),
    }),
  ),
  lines: v.pipe(
    v.array(
      v.object({
        authorId: AuthorIdSchema,
        ratesAt: Time,
        listAt: Time,
        /** By column id. An unknown value has no cell. `at` is for one that was read by itself. */
        cells: v.record(
          v.string(),
          v.object({ text: v.string(), number: v.optional(v.number()), at: Time }),
        ),
      }),
    ),
    v.maxLength(MAX_ROWS),
  ),
});
/** An export's rows, one for each creator, in a form that suits whichever fields the table has. */
export type Sheet = v.InferOutput<typeof SheetSchema>;
export type SheetColumn = Sheet["columns"][number];
export type Line = Sheet["lines"][number];
export type Cell = Line["cells"][string];

/** A column with the type that its field has in the table. One that does not suit is only read. */
export type Field = SheetColumn & { type: number; isSkipped: boolean };

/** A record's cells, by field name. */
export type Cells = Record<string, unknown>;
export interface TableRecord {
  record_id: string;
  fields: Cells;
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
  | "overloaded"
  | "tooLarge"
  | "tokenSpent"
  | "planLimit"
  | "wrongCode"
  | "noPermission"
  | "noBitable"
  | "noTable"
  | "severalTables"
  | "idNotText"
  | "tableChanged"
  | "tableFull"
  | "refused"
  | "stopped"
  | "unexpected"
  | "interrupted";

export interface FeishuProblem {
  code: ProblemCode;
  /** Feishu's own words, or the names that the message needs. */
  detail?: string;
}

/** How many of the sheet's creators still wait for a write. */
export interface Backlog {
  toAdd: number;
  toUpdate: number;
}

/** What a send found in the table, and left as it was. */
export interface Findings {
  /** Creators who have more than one row. */
  repeated: number;
  /** Creators whose rows hold later figures than ours. */
  newer: number;
  /** Cells that somebody else filled, by field name. */
  kept: Record<string, number>;
  /** The fields whose type does not suit. */
  skipped: string[];
}

export interface Progress extends Findings {
  tableName: string;
  atStart: Backlog;
  now: Backlog;
}

/** Without a problem, every line is known to be in the table. */
export type Outcome =
  { progress: Progress; problem?: undefined } | { progress?: Progress; problem: FeishuProblem };

/** Only the extension's own pages share the worker's origin, and so can hear it. */
export const PROGRESS_CHANNEL = "feishu-progress";
export type ProgressNote = { sendId: string } & ({ progress: Progress } | { fieldsToAdd: number });
