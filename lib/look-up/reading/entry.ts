import { toHalfWidth } from "./half-width";
import type { Line } from "./line";
import type { Mention } from "./mentions";

/** A line that has no place yet, and whose id has not been checked against the sheet's others. */
export interface Entry extends Omit<Line, "table" | "sheet" | "row" | "problem"> {
  isIdFromLink?: boolean;
}

/** Older accounts have only digits. Longer runs of them are UIDs or damaged ids. */
const DOUYIN_NUMBER = /^(?:\d{5,13}|(?=.*[a-z])\w[\w.-]{1,19})$/i;
const NEAR_ID = /^\d{17,22}$/;

export function readDouyinNumber(written: string): string | undefined {
  const text = toHalfWidth(written)
    .trim()
    .replace(/^(?:抖音号)?[\s:@']*|(?<=^\d+)\.0$/g, "");
  return DOUYIN_NUMBER.test(text) ? text : undefined;
}

export function entryOfMention({ kind, text, value }: Mention): Entry {
  switch (kind) {
    case "link":
    case "id":
      return { text, id: value, isIdFromLink: kind === "link" };
    case "rewritten":
      return { text, rewrittenId: value };
    case "homepage":
      return { text, secUid: value };
    case "douyinNumber":
      return { text, douyinNumber: value };
    case "other":
      return entryOfWord(text);
    default:
      return { text, reason: kind };
  }
}

/** A word with no label is a Douyin number or a nickname, and only the site can tell which. */
export function entryOfWord(text: string): Entry {
  const folded = toHalfWidth(text);
  if (NEAR_ID.test(folded)) return { text, reason: "wrongLength" };
  const douyinNumber = readDouyinNumber(text);
  if (douyinNumber) return { text, douyinNumber, mayBeName: true };
  return /^\d{14,}$|:\/\/|\.[a-z]{2,6}\/|^[?&]\w+=/i.test(folded) ? { text } : { text, name: text };
}
