import type { Area } from "../area";
import type { Book } from "../book";
import type { AddedColumn, Labels } from "./added-columns";

/** Where a list stands. Its area is that of the rows under the header. */
export interface ListPlace extends Area {
  sheet: number;
  headerRow?: number | undefined;
  /** Lines of text in place of columns. */
  isFreeText?: boolean;
}

export type FilledValues = Partial<Record<AddedColumn, string | number>>;

export interface FilledLine {
  /** Its place in `tables`. */
  table: number;
  row: number;
  /** As the user wrote it. Where free text names several on a line, each gets a row with this. */
  text?: string;
  values: FilledValues;
}

export interface FillRequest {
  /** An .xlsx file, or what was read from text. */
  source: Uint8Array | Book;
  /** All of them, also those that were not looked up. */
  tables: ListPlace[];
  lines: FilledLine[];
}

/** A worker cannot read the interface's text, so it comes with the request. */
export interface FillWords {
  labels: Labels;
  /** Follows the labels of a list that has another on its right. It holds `{number}`. */
  suffix: string;
  /** Heads an empty column that an Excel table takes in, before a number. */
  unnamed: string;
  /** Heads a list of free text. */
  given: string;
}

export interface FilledBook {
  bytes: Uint8Array<ArrayBuffer>;
  /** A filter or table could not be widened, so sorting it would leave the new columns behind. */
  hasLooseColumns: boolean;
}
