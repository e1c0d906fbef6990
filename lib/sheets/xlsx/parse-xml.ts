import { QuoteType, Tokenizer } from "htmlparser2";

import { ListRefusal } from "../limits";

/** Held at once. Rows and strings are taken as they close, so a real workbook stays far below. */
const MAX_ELEMENTS = 1_000_000;

export interface XmlElement {
  /** Without its prefix. */
  name: string;
  /** As in `x:`, or empty. */
  prefix: string;
  attributes: Record<string, string | undefined>;
  children: XmlElement[];
  text: string;
  /** Offsets in the part. Where a tag closes itself, the last three are equal. */
  start: number;
  contentStart: number;
  contentEnd: number;
  end: number;
}

/** Sees each element as it closes. One that it takes is not kept in the tree. */
export type Take = (element: XmlElement, parent: XmlElement) => boolean;

function startElement(tag: string, start: number): XmlElement {
  const colon = tag.indexOf(":") + 1;
  return {
    name: tag.slice(colon),
    prefix: tag.slice(0, colon),
    attributes: {},
    children: [],
    text: "",
    start,
    contentStart: start,
    contentEnd: start,
    end: start,
  };
}

function refuse(): never {
  throw new ListRefusal("damaged");
}

/** The root element. The tokenizer forgives anything, so the nesting and quotes are checked here. */
export function parseXml(xml: string, take?: Take): XmlElement {
  const document = startElement("", 0);
  const parents: XmlElement[] = [];
  const heldBefore: number[] = [];
  let [current, held, attribute, value] = [document, 0, "", ""];

  function close(contentEnd: number, end: number): void {
    const [element, before = 0] = [current, heldBefore.pop()];
    element.contentEnd = contentEnd;
    element.end = end;
    current = parents.pop() ?? refuse();
    if (take?.(element, current)) held = before;
    else current.children.push(element);
  }
  const ignore = (): void => undefined;

  const tokenizer = new Tokenizer(
    { xmlMode: true },
    {
      onopentagname(start, end) {
        parents.push(current);
        heldBefore.push(held);
        if (++held > MAX_ELEMENTS) throw new ListRefusal("unpacksTooLarge");
        current = startElement(xml.slice(start, end), start - 1);
      },
      onattribname: (start, end) => (attribute = xml.slice(start, end)),
      onattribdata: (start, end) => (value += xml.slice(start, end)),
      onattribentity: (code) => (value += String.fromCodePoint(code)),
      onattribend(quote) {
        if (quote !== QuoteType.Double && quote !== QuoteType.Single) refuse();
        if (attribute.includes("<") || current.attributes[attribute] !== undefined) refuse();
        current.attributes[attribute] = value;
        value = "";
      },
      onopentagend: (at) => (current.contentStart = at + 1),
      onselfclosingtag(at) {
        current.contentStart = at + 1;
        close(at + 1, at + 1);
      },
      onclosetag(start, end) {
        if (xml.slice(start, end) !== current.prefix + current.name) refuse();
        const last = xml.indexOf(">", end);
        if (last !== end && (last < 0 || xml.slice(end, last).trim())) refuse();
        close(xml.lastIndexOf("<", start), last + 1);
      },
      ontext: (start, end) => (current.text += xml.slice(start, end)),
      ontextentity: (code) => (current.text += String.fromCodePoint(code)),
      oncdata: (start, end, tail) => (current.text += xml.slice(start, end - tail)),
      // The format forbids a DOCTYPE, whose entities could change any text.
      ondeclaration: refuse,
      oncomment: ignore,
      onprocessinginstruction: ignore,
      onend: ignore,
    },
  );
  tokenizer.write(xml);
  tokenizer.end();
  const [root, second] = document.children;
  return current === document && root && !second ? root : refuse();
}

export function childOf(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  return parent?.children.find((child) => child.name === name);
}

/** The elements at the end of a path of names. */
export function childrenOf(parent: XmlElement | undefined, ...path: string[]): XmlElement[] {
  return path.reduce(
    (found, name) => found.flatMap(({ children }) => children.filter((c) => c.name === name)),
    parent ? [parent] : [],
  );
}

export function isTrue(attribute: string | undefined): boolean {
  return attribute === "1" || attribute === "true";
}
