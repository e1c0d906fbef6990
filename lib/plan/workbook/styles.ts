import { escapeText, Register, SPREADSHEET } from "~lib/export/xlsx-xml";

export interface Look {
  size?: number;
  isBold?: boolean;
  /** As `RRGGBB`, like `fill` and `rule`. */
  color?: string;
  fill?: string;
  /** The line under the cell. */
  rule?: string;
  align?: "left" | "center" | "right";
  isIndented?: boolean;
  wraps?: boolean;
  format?: string;
}

const FIRST_OWN_FORMAT = 164;
/** On every Chinese Windows, which is where these sheets are printed. */
const FONT = "Microsoft YaHei";

function counted(tag: string, items: string[]): string {
  return `<${tag} count="${items.length}">${items.join("")}</${tag}>`;
}

/** Gives each look its place in a workbook's style sheet. */
export class Styles {
  private readonly formats = new Register();
  private readonly fonts = new Register();
  private readonly fills = new Register();
  private readonly borders = new Register();
  private readonly cells = new Register();

  constructor() {
    // The format reserves the first two fills, and the first look is that of empty cells.
    for (const pattern of ["none", "gray125"])
      this.fills.numberOf(`<fill><patternFill patternType="${pattern}"/></fill>`);
    this.numberOf({});
  }

  numberOf(look: Look): number {
    const { size = 11, isBold, color = "1D2129", fill, rule, align, wraps, format } = look;
    const formatId = format ? FIRST_OWN_FORMAT + this.formats.numberOf(format) : 0;
    const fontId = this.fonts.numberOf(
      `<font>${isBold ? "<b/>" : ""}<sz val="${size}"/><color rgb="FF${color}"/><name val="${FONT}"/></font>`,
    );
    const solid = `<patternFill patternType="solid"><fgColor rgb="FF${fill}"/></patternFill>`;
    const fillId = fill ? this.fills.numberOf(`<fill>${solid}</fill>`) : 0;
    const bottom = rule ? `<bottom style="thin"><color rgb="FF${rule}"/></bottom>` : "<bottom/>";
    const borderId = this.borders.numberOf(
      `<border><left/><right/><top/>${bottom}<diagonal/></border>`,
    );
    const horizontal = align ? ` horizontal="${align}" indent="${look.isIndented ? 1 : 0}"` : "";
    return this.cells.numberOf(
      `<xf numFmtId="${formatId}" fontId="${fontId}" fillId="${fillId}" borderId="${borderId}" xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1"><alignment${horizontal} vertical="center"${wraps ? ' wrapText="1"' : ""}/></xf>`,
    );
  }

  toXml(): string {
    const codes = [...this.formats].map(
      ([code, index]) =>
        `<numFmt numFmtId="${FIRST_OWN_FORMAT + index}" formatCode="${escapeText(code)}"/>`,
    );
    const lists = [
      counted("numFmts", codes),
      counted("fonts", [...this.fonts.keys()]),
      counted("fills", [...this.fills.keys()]),
      counted("borders", [...this.borders.keys()]),
      counted("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
      counted("cellXfs", [...this.cells.keys()]),
      counted("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    ];
    return `<styleSheet xmlns="${SPREADSHEET}">${lists.join("")}</styleSheet>`;
  }
}
