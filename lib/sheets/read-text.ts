import Papa from "papaparse";

import type { Cells, Sheet } from "./book";
import { ListRefusal, MAX_COLUMNS, MAX_ROWS } from "./limits";

/** The first wins a tie. The last is what a Chinese keyboard types. */
export const DELIMITERS = ["\t", ",", ";", "\uFF0C"];
const SAMPLE_LENGTH = 20_000;
/** Excel's last row. */
const MAX_LINES = 1_048_576;

function withPlainLineEnds(text: string): string {
  return text.replace(/\r+\n?/g, "\n").trimEnd();
}

/** Papa Parse's own guess is misled by a title above the header. */
function findDelimiter(text: string, delimiters: string[]): string {
  const sample = text.trimStart().slice(0, SAMPLE_LENGTH);
  const scores = delimiters.map((delimiter) => {
    const { data } = Papa.parse<string[]>(sample, { delimiter, newline: "\n" });
    const rowsOfWidth = new Map<number, number>();
    for (const { length } of data)
      if (length > 1) rowsOfWidth.set(length, (rowsOfWidth.get(length) ?? 0) + 1);
    const agreeing = Math.max(0, ...rowsOfWidth.values());
    return agreeing + [...rowsOfWidth.values()].reduce((sum, count) => sum + count, 0);
  });
  return delimiters[scores.indexOf(Math.max(...scores))] ?? ",";
}

class Rows {
  readonly rows: Sheet["rows"] = [];
  private filled = 0;

  add(fields: string[]): void {
    const cells: Cells = [];
    fields.forEach((field, column) => {
      // `="…"` is how exports keep a spreadsheet from rounding an id.
      if (field !== "") cells[column] = { value: /^="([^"]*)"$/.exec(field)?.[1] ?? field };
    });
    if (cells.length > MAX_COLUMNS) throw new ListRefusal("tooManyColumns");
    if (cells.length > 0) this.filled++;
    if (this.filled > MAX_ROWS || this.rows.length >= MAX_LINES)
      throw new ListRefusal("tooManyRows");
    this.rows.push(cells.length > 0 ? cells : undefined);
  }

  toSheet(): Sheet {
    return { name: "Sheet1", rows: this.rows };
  }
}

function linesOf(text: string): string[] {
  return text.split("\n", MAX_LINES + 1);
}

/** Every field stays text. */
export function readTable(whole: string, delimiters = DELIMITERS): Sheet {
  const [hint = "", declared] = /^"?sep=(.)"?[\r\n]+/i.exec(whole) ?? [];
  const text = withPlainLineEnds(whole.slice(hint.length));
  const delimiter = declared ?? findDelimiter(text, delimiters);
  const format = { delimiter, newline: "\n" } as const;

  const table = new Rows();
  let hasStrayQuote = false;
  Papa.parse<string[]>(text, {
    ...format,
    step({ data, errors }, parser) {
      hasStrayQuote ||= errors.length > 0;
      if (hasStrayQuote) parser.abort();
      else table.add(data);
    },
  });
  if (!hasStrayQuote) return table.toSheet();

  // A stray quote would swallow the rows after it, so each line is read by itself.
  const byLine = new Rows();
  for (const line of linesOf(text)) {
    const parsed = line.includes('"') ? Papa.parse<string[]>(line, format) : undefined;
    byLine.add((parsed?.errors.length === 0 && parsed.data[0]) || line.split(delimiter));
  }
  return byLine.toSheet();
}

/** One cell for each line. */
export function readLines(text: string): Sheet {
  const table = new Rows();
  for (const line of linesOf(withPlainLineEnds(text))) table.add([line]);
  return table.toSheet();
}
