import { insertAt, replace, startTag, type Splice } from "../xlsx/edit-xml";
import { childOf, childrenOf, type XmlElement } from "../xlsx/parse-xml";

interface Range {
  min: number;
  max: number;
  attributes: XmlElement["attributes"];
}

/** Gives each new column its width and shows it, splitting any range that covers it. */
export function setWidths(root: XmlElement, widths: Map<number, number>): Splice[] {
  const data = childOf(root, "sheetData");
  if (widths.size === 0 || !data) return [];
  let ranges = childrenOf(root, "cols", "col").map(({ attributes }): Range => {
    const { min, max = min } = attributes;
    return { min: Number(min), max: Number(max), attributes };
  });
  for (const [column, width] of widths) {
    const number = column + 1;
    const covers = ({ min, max }: Range): boolean => min <= number && number <= max;
    const attributes = {
      ...ranges.find(covers)?.attributes,
      width: String(width),
      customWidth: "1",
      hidden: undefined,
    };
    ranges = ranges
      .flatMap((range) =>
        covers(range)
          ? [
              { ...range, max: number - 1 },
              { ...range, min: number + 1 },
            ]
          : range,
      )
      .concat({ min: number, max: number, attributes });
  }

  const { prefix } = data;
  const items = ranges
    .filter(({ min, max }) => min <= max)
    .sort((a, b) => a.min - b.min)
    .map(({ min, max, attributes }) =>
      startTag(`${prefix}col`, Object.assign({ min, max }, attributes, { min, max }), true),
    );
  return [
    ...childrenOf(root, "cols").map((old) => replace(old, "")),
    insertAt(data.start, `<${prefix}cols>${items.join("")}</${prefix}cols>`),
  ];
}
