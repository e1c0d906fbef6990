export const SPREADSHEET = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
export const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
export const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

const MAX_CELL_LENGTH = 32_767;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
/** What XML cannot hold, and an underscore that would read as the start of such an escape. */
const NEEDS_ESCAPE = /(?![\t\n])[\p{Cc}\p{Cs}\uFFFE\uFFFF]|_(?=x[\da-f]{4}_)/giu;

export function escapeText(text: string): string {
  return text
    .slice(0, MAX_CELL_LENGTH)
    .replace(/[&<>"]/g, (sign) => ENTITIES[sign] ?? sign)
    .replace(NEEDS_ESCAPE, (character) => {
      return `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
    });
}

export function columnLetters(index: number): string {
  const before = index < 26 ? "" : columnLetters(Math.floor(index / 26) - 1);
  return before + String.fromCharCode(65 + (index % 26));
}

/** Nothing where there are no items: Excel calls an empty list a damaged file. */
export function listOf(tag: string, items: string[]): string {
  return items.length > 0 ? `<${tag}>${items.join("")}</${tag}>` : "";
}

export function relationships(targets: [type: string, target: string][]): string {
  const items = targets.map(([type, target], index) => {
    const mode = type === "hyperlink" ? ' TargetMode="External"' : "";
    return `<Relationship Id="rId${index + 1}" Type="${OFFICE}/${type}" Target="${escapeText(target)}"${mode}/>`;
  });
  return `<Relationships xmlns="${PACKAGE}/relationships">${items.join("")}</Relationships>`;
}

/** Numbers its items in the order that they first come. */
export class Register extends Map<string, number> {
  numberOf(item: string): number {
    if (!this.has(item)) this.set(item, this.size);
    return this.get(item) ?? 0;
  }
}
