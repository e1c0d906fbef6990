import { isChatter } from "./chatter";
import { entryOfWord, type Entry } from "./entry";
import { NAME_LABEL } from "./labels";
import { entriesOfMentions } from "./mention-entries";
import { findMentions, namesCreator } from "./mentions";

/** A creator, or words that are left out unless the user takes them back in. */
export type Piece = Entry & { isIgnored?: boolean };

const DIGIT = String.raw`[\d０-９]`;
const NUMBERING = new RegExp(
  String.raw`^(?:${[
    String.raw`(?:[(（【[]|[Nn][Oo]\.)?${DIGIT}{1,3}(?:[)）】\]、]|[.．:：,，](?!${DIGIT})|-(?!\w)|\s)`,
    String.raw`[(（]?(?:十?[一二三四五六七八九]|十)(?:[)）]|、(?!.*、))`,
    String.raw`\d\uFE0F?\u20E3|[①-⑳]|[-*•·]\s`,
  ].join("|")})\s*`,
);
/** After the label of a field such as the price comes no creator. */
const FIELD = /^[^:：]*(?:[报单总]价|价格|粉丝|电话|手机|微信|注|返点|档期|时间|预算)/;
/** A speaker's name or an introduction. */
const INTRODUCTION = /^[^:：]{1,30}(?<!\d)(?:：|(?<![a-z]):|:(?![a-z]))\s*(?=\S)/i;
/** A price or a follower count after a nickname. Without a unit it may be part of the name. */
const AMOUNT_AFTER = /(?<=\p{L}\S{0,4})[\s:：]+[¥￥]?\d[\d.,]{0,12}\s?(?:万元?|[元wk])\+?$/iu;
const MIN_COMMA_LIST = 3;

function trimItem(item: string): string {
  return item.replace(/^[\s\p{Cf}@＠"“”]+|[\s\p{Cf}"“”。，,；;]+$/gu, "");
}

function splitItems(text: string): string[] {
  const items = text.split(/^[@＠]/.test(text) ? /[、@＠]/ : /、|\s(?=[@＠])/).map(trimItem);
  return items.filter(Boolean).flatMap((item) => {
    // Two words around a comma are more often a sentence, or one nickname.
    const parts = item.split(/[,，;；]/).map(trimItem);
    return parts.length >= MIN_COMMA_LIST && !parts.some(isChatter) ? parts : item;
  });
}

function readWords(line: string): Piece[] {
  const [first = "", ...rest] = line.split("\t").filter((cell) => !/^\d{0,4}$/.test(cell.trim()));
  const whole = first.trim().replace(NUMBERING, "");
  const text = FIELD.test(whole) ? whole : whole.replace(AMOUNT_AFTER, "");
  if (NAME_LABEL.test(text))
    return splitItems(text.replace(NAME_LABEL, "")).map((name) => ({ text: name, name }));
  const said = FIELD.test(text) ? text : text.replace(INTRODUCTION, "");
  const pieces = splitItems(said).map((item): Piece => ({
    ...entryOfWord(item),
    isIgnored: isChatter(item) && !/:\/\//.test(item),
  }));
  if (pieces.every(({ isIgnored }) => isIgnored)) return [ignore(line.trim())];
  // The further cells of a row with no header are more often its fields than more creators.
  return [...pieces, ...rest.filter((cell) => /\p{L}/u.test(cell)).map(ignore)];
}

export function ignore(text: string): Piece {
  return { ...entryOfWord(trimItem(text) || text), text, isIgnored: true };
}

/** The names that introduce several lines of a chat. One that does so once may be a creator's. */
export function findSpeakers(lines: string[]): Set<string> {
  const [seen, speakers] = [new Set<string>(), new Set<string>()];
  for (const line of new Set(lines)) {
    const [, name] = /^\s*([^:：]{1,30}?)\s*[:：]/.exec(line) ?? [];
    if (name) (seen.has(name) ? speakers : seen).add(name);
  }
  return speakers;
}

/** The creators that one line of a chat, or of a plain list, names. */
export function readFreeText(written: string): Piece[] {
  const line = written
    .replace(/^ +/, "")
    .replace(NUMBERING, (mark) => (mark.includes("\t") ? mark : ""));
  const mentions = findMentions(line);
  const entries = entriesOfMentions(mentions, line);
  if (entries.length === 0) return readWords(written);
  if (!mentions.some(namesCreator) || !line.includes("、")) return entries;

  // Between 、 there may be nicknames too, unless the ids stand in a sentence.
  const items = line.split("、").map(trimItem).filter(Boolean);
  const found = items.map((item) => ({ item, mentions: findMentions(item) }));
  const isList = found.every(({ mentions: [first] }) => !first || !/\p{L}/u.test(first.before));
  if (found.every((one) => one.mentions.length > 0)) return entries;
  return found.flatMap(({ item, mentions: own }) => {
    if (own.length > 0) return entriesOfMentions(own, item);
    return isList ? readWords(item) : [ignore(item)];
  });
}
