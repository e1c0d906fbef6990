import type { XmlElement } from "./parse-xml";

/** Replaces a stretch of a part. Everything else stays as its own program wrote it. */
export interface Splice {
  start: number;
  end: number;
  text: string;
}

type Attributes = Record<string, string | number | undefined>;

/** An attribute that is `undefined` is left out. */
export function startTag(tag: string, attributes: Attributes, closesItself = false): string {
  let text = `<${tag}`;
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined)
      text += ` ${name}="${String(value).replace(/[&<"\t\n\r]/g, (sign) => `&#${sign.charCodeAt(0)};`)}"`;
  return text + (closesItself ? "/>" : ">");
}

export function insertAt(at: number, text: string): Splice {
  return { start: at, end: at, text };
}

export function replace({ start, end }: Pick<Splice, "start" | "end">, text: string): Splice {
  return { start, end, text };
}

/** Changes an element's attributes, and adds to the end of its content. */
export function amend(element: XmlElement, changes: Attributes, content = ""): Splice[] {
  const { prefix, name, attributes, start, contentStart, contentEnd, end } = element;
  const [tag, all] = [prefix + name, { ...attributes, ...changes }];
  if (contentStart === end)
    return [
      replace(
        element,
        content ? `${startTag(tag, all)}${content}</${tag}>` : startTag(tag, all, true),
      ),
    ];
  const isChanged = Object.entries(changes).some(([key, value]) => attributes[key] !== value);
  return [
    ...(isChanged ? [replace({ start, end: contentStart }, startTag(tag, all))] : []),
    insertAt(contentEnd, content),
  ];
}

/** Insertions at one place keep their order. */
export function applySplices(xml: string, splices: Splice[]): string {
  const pieces: string[] = [];
  let done = 0;
  for (const { start, end, text } of splices.toSorted(
    (a, b) => a.start - b.start || a.end - b.end,
  )) {
    if (start < done) throw new Error("Two edits of a workbook overlap");
    pieces.push(xml.slice(done, start), text);
    done = end;
  }
  return pieces.join("") + xml.slice(done);
}
