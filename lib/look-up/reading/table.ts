import type { QuoteTier } from "./line";

/** What a column is taken for. */
export type Role =
  | "id"
  | "name"
  | "douyinNumber"
  | "homepage"
  | "uid"
  | "followers"
  | "quote"
  | "rebate"
  | "platform";

/** Counted from 0, ends included. */
export type Area = Record<"top" | "bottom" | "left" | "right", number>;

export interface TableColumn {
  /** In the sheet. */
  index: number;
  /** Its header, with any group above it; empty without one. */
  label: string;
}

/** What the user can change. */
export interface TableChoice {
  /** A hidden sheet, a cover sheet or another platform's is not read unless the user says so. */
  isRead: boolean;
  /** The sheet's column for each role. */
  taken: Partial<Record<Role, number>>;
  quoteTier: QuoteTier;
}

/** One table of a sheet, as plain data. Its area is that of the rows under the header. */
export interface Table extends Area, TableChoice {
  sheet: number;
  /** The lowest, where the header has several. */
  headerRow: number | undefined;
  /** Those that are not empty, from left to right. */
  columns: TableColumn[];
  /** Lines of text in place of columns, so there is nothing to choose. */
  isFreeText: boolean;
  /** A column that names other creators than the id column, and that the user may have meant. */
  rival: number | undefined;
}
