import type { XmlElement } from "./parse-xml";

/** XML's line ends, and the format's own escapes for what XML cannot hold. */
export function unescapeText(text: string): string {
  return text
    .replace(/\r\n/g, "\n")
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** A shared or inline string: its plain text and all its runs, without the phonetic guides. */
export function richText({ children }: XmlElement): string {
  let text = "";
  for (const child of children)
    for (const part of child.name === "r" ? child.children : [child])
      if (part.name === "t") text += unescapeText(part.text);
  return text;
}
