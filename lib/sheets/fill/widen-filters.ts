import { formatArea, parseArea, type Area } from "../area";
import { amend, replace, type Splice } from "../xlsx/edit-xml";
import { childrenOf, isTrue, type XmlElement } from "../xlsx/parse-xml";

/** The column that a range must reach, so that sorting it moves whole rows. */
export type Reach = (area: Area) => number;

function widened(ref: string | undefined, reach: Reach): Area | undefined {
  const area = parseArea(ref);
  const right = area ? reach(area) : 0;
  return area && right > area.right ? { ...area, right } : undefined;
}

/** Of a sheet or a table, with those of the sheet's saved views. */
export function filtersAndSorts(root: XmlElement): XmlElement[] {
  return [root, ...childrenOf(root, "customSheetViews", "customSheetView")]
    .flatMap((parent) => [
      ...childrenOf(parent, "autoFilter"),
      ...childrenOf(parent, "autoFilter", "sortState"),
      ...childrenOf(parent, "sortState"),
    ])
    .filter(({ attributes }) => !isTrue(attributes.columnSort));
}

export function widenRef(element: XmlElement, reach: Reach): Splice[] {
  const area = widened(element.attributes.ref, reach);
  return area ? amend(element, { ref: formatArea(area) }) : [];
}

/** Excel sorts through this name in the workbook's part, not through the sheet's own filter. */
export function widenFilterName(
  xml: string,
  root: XmlElement,
  sheet: number,
  reach: Reach,
): Splice[] {
  return childrenOf(root, "definedNames", "definedName").flatMap((element) => {
    const { name, localSheetId } = element.attributes;
    if (!name?.endsWith("_FilterDatabase") || localSheetId !== String(sheet)) return [];
    const content = xml.slice(element.contentStart, element.contentEnd);
    const refAt = content.lastIndexOf("!") + 1;
    const area = widened(content.slice(refAt).trim(), reach);
    const ref = { start: element.contentStart + refAt, end: element.contentEnd };
    return area ? replace(ref, formatArea(area, "$")) : [];
  });
}
