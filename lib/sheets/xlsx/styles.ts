import { childOf, childrenOf, type XmlElement } from "./parse-xml";

/** The built-in formats that matter here. The others are dates, times and plain numbers. */
const BUILT_IN: Record<string, string> = { 0: "General", 9: "0%", 10: "0.00%", 49: "@" };
/** Quoted or escaped text, padding, and colours or conditions in brackets. */
const LITERALS = /"[^"]*"|[\\_*].|\[[^\]]*\]/g;
/** Excel's own limit. */
const MAX_FORMAT_LENGTH = 255;

export interface Style {
  /** None for a built-in format that is not listed above. */
  format: string | undefined;
  isPercent: boolean;
  /** Underlined like a link, or struck out. */
  isMarked: boolean;
}

function isMarked(font: XmlElement | undefined): boolean {
  return ["u", "strike"].some((name) => {
    const mark = childOf(font, name);
    return mark && !["none", "0", "false"].includes(mark.attributes.val ?? "");
  });
}

/** In the order by which a cell's `s` names them. */
export function readStyles(root: XmlElement | undefined): Style[] {
  const codes = new Map(
    childrenOf(root, "numFmts", "numFmt").map(({ attributes }) => [
      attributes.numFmtId,
      attributes.formatCode?.slice(0, MAX_FORMAT_LENGTH),
    ]),
  );
  const marks = childrenOf(root, "fonts", "font").map(isMarked);
  return childrenOf(root, "cellXfs", "xf").map(({ attributes: { numFmtId = "0", fontId = 0 } }) => {
    const format = codes.get(numFmtId) ?? BUILT_IN[Number(numFmtId)];
    const isPercent = format?.replace(LITERALS, "").includes("%") ?? false;
    return { format, isPercent, isMarked: marks[Number(fontId)] ?? false };
  });
}
