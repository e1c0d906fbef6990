import { columnIndex } from "../area";
import type { Cell } from "../book";

/** Excel's own limits. */
const MAX_FORMULA_LENGTH = 8192;
const MAX_NESTING = 64;
const MAX_EXACT_NUMBER = 1e15;
/** Text in quotes, a word with any sheet's name before it, or one sign. */
const TOKEN = /"(?:[^"]|"")*"|(?:'(?:[^']|'')*'!)?[\p{L}\p{N}_.$!]+|\S/gu;
const REFERENCE = /^(?:'?(.+?)'?!)?(\$?)([A-Z]{1,3})(\$?)(\d+)$/i;

/** Those that links are built with. */
const FUNCTIONS: Record<string, (texts: string[]) => string | undefined> = {
  CONCATENATE: (texts) => texts.join(""),
  CONCAT: (texts) => texts.join(""),
  TRIM: ([text]) => text?.trim(),
  TEXT: ([text, format]) => (/^[0#@]$/.test(format ?? "") ? text : undefined),
};

export interface FormulaPlace {
  valueAt(sheet: string | undefined, row: number, column: number): Cell["value"];
  /** How far the cell is from the one whose formula it shares. */
  shift: { rows: number; columns: number };
}

function readReference(token: string, { valueAt, shift }: FormulaPlace): string | undefined {
  const [, sheet, fixedColumn, letters, fixedRow, number] = REFERENCE.exec(token) ?? [];
  if (!letters) return undefined;
  const value = valueAt(
    sheet?.replaceAll("''", "'"),
    Number(number) - 1 + (fixedRow ? 0 : shift.rows),
    columnIndex(letters) + (fixedColumn ? 0 : shift.columns),
  );
  // A link that is built from a rounded id leads to somebody else.
  if (typeof value === "number")
    return Math.abs(value) < MAX_EXACT_NUMBER ? String(value) : undefined;
  return typeof value === "string" && !value.startsWith("=") ? value : undefined;
}

/** The arguments of a formula's one `HYPERLINK`, each `undefined` where it cannot be worked out. */
export function readLinkFormula(
  formula: string,
  place: FormulaPlace,
): { target?: string; label?: string; isWholeFormula: boolean } | undefined {
  const tokens = formula.length <= MAX_FORMULA_LENGTH ? (formula.match(TOKEN) ?? []) : [];
  const isLink = (token: string): boolean => token.toUpperCase() === "HYPERLINK";
  const first = tokens.findIndex(isLink);
  if (first < 0 || first !== tokens.findLastIndex(isLink) || tokens[first + 1] !== "(")
    return undefined;
  let at = first + 2;

  function readTerm(depth: number): string | undefined {
    const token = tokens[at++] ?? "";
    if (token.startsWith('"')) return token.slice(1, -1).replaceAll('""', '"');
    if (token !== "(" && tokens[at] !== "(") return readReference(token, place);
    if (token !== "(") at++;
    const texts = depth < MAX_NESTING ? readArguments(depth + 1) : [undefined];
    if (!texts.every((text) => text !== undefined)) return undefined;
    return token === "(" ? texts[0] : FUNCTIONS[token.toUpperCase().replace("_XLFN.", "")]?.(texts);
  }

  /** Up to the closing bracket. */
  function readArguments(depth: number): (string | undefined)[] {
    const texts: (string | undefined)[] = [];
    let text = readTerm(depth);
    for (let sign = tokens[at++]; sign !== ")"; sign = tokens[at++]) {
      if (sign === undefined) return [undefined];
      const next = readTerm(depth);
      if (sign === "," || sign === ";") {
        texts.push(text);
        text = next;
      } else {
        const isText = sign === "&" && text !== undefined && next !== undefined;
        text = isText ? `${text}${next}`.slice(0, MAX_FORMULA_LENGTH) : undefined;
      }
    }
    return [...texts, text];
  }

  const [target, ...labels] = readArguments(0);
  const label = labels.length > 0 ? labels[0] : target;
  return { target, label, isWholeFormula: first === 0 && at === tokens.length };
}
