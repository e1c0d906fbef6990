import { isRecord } from "~lib/util/json";

import { FIELD_TYPES, type Cell, type Field } from "./types";

function joinText(value: unknown): string {
  if (Array.isArray(value)) return value.map(joinText).join("");
  // What has no text, such as an attachment, is still something that a person put there.
  if (isRecord(value)) return joinText(value.text ?? value.link ?? JSON.stringify(value));
  return String(value ?? "");
}

/** A cell is read back as a string, a number, a link, or segments of text. */
export function textOf(value: unknown): string {
  return joinText(value).replace(/\r\n?/g, "\n").trim();
}

export function encode({ text, number }: Cell, { type, isSkipped }: Field): unknown {
  if (isSkipped || type === FIELD_TYPES.text) return text;
  return type === FIELD_TYPES.link ? { text, link: text } : number;
}

/** From a date field, or from text in this computer's time zone. */
export function timeOf(text: string): number | undefined {
  if (/^\d{12,14}$/.test(text)) return Number(text);
  if (/T.*(Z|[+-]\d\d:\d\d)$/.test(text)) return Date.parse(text) || undefined;
  const [year, month, day, hour = 0, minute = 0, second = 0] =
    text.match(/\d+/g)?.map(Number) ?? [];
  if (!year || year < 2000 || !month || !day) return undefined;
  return new Date(year, month - 1, day, hour, minute, second).getTime() || undefined;
}

/** FNV-1a. It tells whether a cell still holds a value, without keeping the value. */
export function fingerprint(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(36);
}
