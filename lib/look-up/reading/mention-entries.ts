import { isChatter } from "./chatter";
import { entryOfMention, type Entry } from "./entry";
import { toHalfWidth } from "./half-width";
import { NAME_LABEL } from "./labels";
import { isXingtuSign, namesCreator, type Mention } from "./mentions";
import { roundsTo } from "./rounding";

const LABEL_WORDS = /巨量|星图|抖音|达人|主页|链接|地址|[他她]的|id/gi;
/** Words that point at a creator and are not their name. */
const POINTER = /第.{1,3}[个位]|[这那另还].{0,2}[个位是有]|还有|以及|再加|^[和与及跟]$/;
/** What is written between a nickname and its sign. 达人 and "id" may also end the name itself. */
const LABEL_AFTER_NAME =
  /(?:(?:^|[\s,;:、|/(])(?:[他她]的|达人|地址|id)|的?(?:巨量|星图|抖音|主页|链接))(?:巨量|星图|抖音|达人|主页|链接|地址|id|[\s是:])*$/i;
const MAX_WORDS_LENGTH = 60;
const NEARBY_MENTIONS = 3;

function trimMarks(text: string): string {
  return text.replace(/^[\s,;:、。|/"'=)@-]+|[\s,;:、。|/"'=(-]+$/g, "");
}

function wordsBefore({ before }: Mention): string {
  return trimMarks(before.replace(LABEL_WORDS, " "));
}

/** Whether `mention` only says again, in another form, who `entry` is. */
function isSameCreator(entry: Entry, mention: Mention): boolean {
  const { kind, value, before } = mention;
  const isLink = kind === "link";
  if (entry.id && (isLink || kind === "id"))
    return entry.id === value && entry.isIdFromLink !== isLink;
  if (wordsBefore(mention)) return false;
  if (entry.rewrittenId && isLink) return roundsTo(value, entry.rewrittenId);
  if (kind === "rewritten") return Boolean(entry.isIdFromLink) && roundsTo(entry.id ?? "", value);
  // Two signs of different kinds in a bare list may be two creators; a label ties them together.
  const isLabelled = kind === "douyinNumber" || before.search(LABEL_WORDS) >= 0;
  const isNew = Object.keys(entryOfMention(mention)).every(
    (key) => key === "text" || !(key in entry),
  );
  return isLabelled && isNew && !(isXingtuSign(mention) && entry.rewrittenId);
}

/** Among words or in a table's row, a phone number is not meant as a creator; in a bare list it is. */
function withoutAsides(mentions: Mention[], line: string): Mention[] {
  const isBare = (): boolean => {
    const last = mentions.at(-1)?.text ?? "";
    const after = toHalfWidth(line).split(last).at(-1) ?? "";
    return ![...mentions.map(({ before }) => before), after].some((text) =>
      /[\p{L}\t]/u.test(text),
    );
  };
  if (mentions.every(namesCreator) || isBare()) return mentions;
  const hasWrongLength = ({ text }: Mention): boolean =>
    /^(?:\d{18}|\d{20,22})$/.test(text) && !line.includes("\t");
  return mentions.filter((mention) => namesCreator(mention) || hasWrongLength(mention));
}

/** A name written before a sign that may not find the creator by itself. */
function nameBefore(mention: Mention): string | undefined {
  const needsName = ["rewritten", "homepage", "shortLink", "douyinNumber"].includes(mention.kind);
  if (!needsName || mention.before.length > MAX_WORDS_LENGTH) return undefined;
  const labelled = trimMarks(mention.before).replace(LABEL_AFTER_NAME, "");
  const words = trimMarks(labelled.replace(NAME_LABEL, "").replace(/^(?:达人|博主):/, ""));
  return !POINTER.test(words) && !isChatter(words) ? words : undefined;
}

/** One entry for each creator that the mentions of one line, or of one cell, name. */
export function entriesOfMentions(mentions: Mention[], line: string): Entry[] {
  const entries: Entry[] = [];
  for (const mention of withoutAsides(mentions, line)) {
    const name = nameBefore(mention);
    const entry = { ...entryOfMention(mention), ...(name && { name }) };
    const isId = mention.kind === "id" || mention.kind === "link";
    const same = entries
      .slice(isId ? -NEARBY_MENTIONS : -1)
      .findLast(
        (earlier) =>
          (earlier === entries.at(-1) || earlier.id === mention.value) &&
          isSameCreator(earlier, mention),
      );
    if (!same) entries.push(entry);
    else
      Object.assign(same, {
        ...entry,
        ...same,
        isIdFromLink: same.isIdFromLink || entry.isIdFromLink,
      });
  }
  return entries;
}
