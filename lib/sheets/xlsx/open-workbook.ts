import { ListRefusal } from "../limits";
import { Package, relationshipId, type Relationship } from "./package";
import { childrenOf, parseXml, type XmlElement } from "./parse-xml";
import { readStyles, type Style } from "./styles";
import { richText, unescapeText } from "./text";

const USUAL_PATH = "xl/workbook.xml";

export interface SheetEntry {
  name: string;
  isHidden: boolean;
  /** None for a chart or a dialog, which have no cells. */
  path: string | undefined;
}

/** What all the sheets of a file share. */
export interface Workbook {
  parts: Package;
  path: string;
  root: XmlElement;
  sheets: SheetEntry[];
  strings: string[];
  styles: Style[];
}

function targetOf(relationships: Map<string, Relationship>, wanted: string): string | undefined {
  return [...relationships.values()].find(({ type }) => type === wanted)?.target;
}

function readStrings(xml: string): string[] {
  const strings: string[] = [];
  parseXml(xml, (element) => element.name === "si" && strings.push(richText(element)) > 0);
  return strings;
}

export function openWorkbook(zip: Uint8Array): Workbook {
  const parts = new Package(zip);
  const path = targetOf(parts.relationshipsOf(""), "officeDocument") ?? USUAL_PATH;
  if (!parts.has(path))
    throw new ListRefusal(
      path === USUAL_PATH && parts.has("_rels/.rels") ? "damaged" : "notASheet",
    );
  if (path.endsWith(".bin")) throw new ListRefusal("oldFormat");
  const root = parseXml(parts.read(path));
  if (root.name !== "workbook") throw new ListRefusal("notASheet");

  const relationships = parts.relationshipsOf(path);
  const seen = new Set<string>();
  const sheets = childrenOf(root, "sheets", "sheet").map((sheet): SheetEntry => {
    const { name = "", state = "visible" } = sheet.attributes;
    const id = relationshipId(sheet);
    const entry = { name: unescapeText(name), isHidden: state !== "visible" };
    // Excel lists a macro module as a hidden sheet with no part.
    if (id === "" && entry.isHidden) return { ...entry, path: undefined };
    const part = relationships.get(id);
    if (!part || seen.has(part.target.toLowerCase())) throw new ListRefusal("damaged");
    seen.add(part.target.toLowerCase());
    return { ...entry, path: part.type === "worksheet" ? part.target : undefined };
  });

  // Writers name these parts without writing them. A cell that needs a lost string is refused.
  const [strings, styles] = ["sharedStrings", "styles"].map((type) => {
    const target = targetOf(relationships, type) ?? `xl/${type}.xml`;
    return parts.has(target) ? parts.read(target) : undefined;
  });
  return {
    parts,
    path,
    root,
    sheets,
    strings: strings ? readStrings(strings) : [],
    styles: readStyles(styles ? parseXml(styles) : undefined),
  };
}
