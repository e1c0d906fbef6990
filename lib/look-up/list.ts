import type { Book } from "~lib/sheets/book";

import { linesOf, type Line } from "./lines";
import { chooseColumns, type Choices } from "./survey";

/** The user's file or text, with what was made of it. */
export interface List {
  /** None for pasted text. */
  fileName?: string;
  book: Book;
  choices: Choices;
  lines: Line[];
}

export function toList(book: Book, choices = chooseColumns(book)): List {
  return { book, choices, lines: linesOf(book, choices) };
}
