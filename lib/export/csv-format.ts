const BYTE_ORDER_MARK = "\uFEFF";

/** Spreadsheets skip leading blanks, and some also run the full-width signs. */
export function neutralizeFormula(text: string): string {
  return /^[\t\r\n]|^[=+\-@]/.test(text) || /^[=+\-@]/.test(text.normalize("NFKC").trimStart())
    ? `'${text}`
    : text;
}

function quote(field: string): string {
  return /[",\r\n]/.test(field) ? `"${field.replaceAll('"', '""')}"` : field;
}

/** RFC 4180, with the byte-order mark that makes Excel read UTF-8. */
export function toCsv(rows: string[][]): string {
  return BYTE_ORDER_MARK + rows.map((row) => `${row.map(quote).join(",")}\r\n`).join("");
}
