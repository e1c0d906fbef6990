import { strToU8, zipSync, type Zippable } from "fflate";

import { ListRefusal } from "../limits";
import { childrenOf, parseXml, type XmlElement } from "./parse-xml";
import { unpack } from "./unpack";

const DECLARED_ENCODING = /^(<\?xml[^>]*?encoding=["'])([\w-]+)/;
const ALREADY_COMPRESSED = /\.(png|jpe?g|gif|webp|xlsx|docx)$/i;

export interface Relationship {
  /** The last word of its type, which Strict and Transitional share. */
  type: string;
  /** A path in the package, or a hyperlink's address. */
  target: string;
}

function decodeXml(bytes: Uint8Array): string {
  const [first, second] = bytes;
  let encoding = DECLARED_ENCODING.exec(new TextDecoder().decode(bytes.subarray(0, 100)))?.[2];
  // Programs that write to a string declare UTF-16 and then save UTF-8.
  if (!encoding || /^utf/i.test(encoding)) encoding = "utf-8";
  if (first === 0xff || second === 0) encoding = "utf-16le";
  if (first === 0xfe || first === 0) encoding = "utf-16be";
  try {
    return new TextDecoder(encoding).decode(bytes);
  } catch {
    throw new ListRefusal("encoding");
  }
}

function resolve(target: string, folder: string[]): string {
  const path = /^[/\\]/.test(target) ? [] : [...folder];
  for (const step of target.split(/[/\\]/)) {
    if (step === "..") path.pop();
    else if (step !== "" && step !== ".") path.push(step);
  }
  return path.join("/");
}

/** Part names ignore case, and only some writers escape them. */
function keyOf(path: string): string {
  return path.replace(/^\//, "").replaceAll("%20", " ").toLowerCase();
}

/** The id by which an element names a relationship, under whichever prefix. */
export function relationshipId({ attributes }: XmlElement): string {
  return Object.entries(attributes).find(([name]) => name.endsWith(":id"))?.[1] ?? "";
}

/** The parts of an .xlsx file. */
export class Package {
  private readonly parts = new Map<string, { name: string; bytes: Uint8Array }>();

  constructor(zip: Uint8Array) {
    for (const [name, bytes] of unpack(zip)) this.parts.set(keyOf(name), { name, bytes });
  }

  has(path: string): boolean {
    return this.parts.has(keyOf(path));
  }

  read(path: string): string {
    return decodeXml(this.partAt(path).bytes);
  }

  write(path: string, xml: string): void {
    const declared = xml.replace(DECLARED_ENCODING, (whole, start: string, encoding: string) =>
      /^utf-8$/i.test(encoding) ? whole : `${start}UTF-8`,
    );
    this.partAt(path).bytes = strToU8(declared);
  }

  /** By id. The package's own are those of the empty path. */
  relationshipsOf(path: string): Map<string, Relationship> {
    const folder = path.split("/");
    const name = folder.pop();
    const list = [...folder, "_rels", `${name}.rels`].join("/");
    const root = this.has(list) ? parseXml(this.read(list)) : undefined;
    return new Map(
      childrenOf(root, "Relationship").map(
        ({ attributes: { Id = "", Type = "", Target = "" } }) => {
          const type = Type.slice(Type.lastIndexOf("/") + 1);
          return [Id, { type, target: type === "hyperlink" ? Target : resolve(Target, folder) }];
        },
      ),
    );
  }

  toZip(): Uint8Array<ArrayBuffer> {
    const files: Zippable = {};
    for (const { name, bytes } of this.parts.values())
      files[name] = [bytes, { level: ALREADY_COMPRESSED.test(name) ? 0 : 1 }];
    return new Uint8Array(zipSync(files));
  }

  private partAt(path: string): { bytes: Uint8Array } {
    const part = this.parts.get(keyOf(path));
    if (!part) throw new ListRefusal("damaged");
    return part;
  }
}
