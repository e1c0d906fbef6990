import { ListRefusal, MAX_ROWS } from "~lib/sheets/limits";

import { isPlainlyRounded } from "./rounding";

/** A number or an address in the user's text. */
export type Mention =
  | { kind: "link" | "id"; text: string; id: string }
  | { kind: "rewritten" | "other"; text: string; id?: undefined };

/** Ends at a separator, at Chinese text, or where the next address starts. */
const ADDRESS_REST = String.raw`(?:(?!https?://)[\w\-.~:/?#@!$&*+=%])*`;
const HOST_START = String.raw`(?:https?://|(?<![\w.\-/]))`;
const SCIENTIFIC = String.raw`\d(?:[.,]\d{1,20})?e\+?0?1[7-9](?!\d)`;
const DETAIL_PAGE = String.raw`${HOST_START}(?:[\w-]{1,30}\.){0,3}xingtu\.cn/(?:[\w#-]+/){0,5}author(?:-homepage)?/(?:[a-z][\w-]*/){0,3}`;
const MENTION = new RegExp(
  [
    String.raw`${DETAIL_PAGE}(?:(?<inLink>[1-9]\d{0,19})(?!\d|[.,]\d+e\+?\d|e\+?\d)|(?<brokenLink>${SCIENTIFIC}))(?:/\d\d?(?![\d.,]))?(?:/?[?#]${ADDRESS_REST})?`,
    String.raw`(?:https?://|${HOST_START}(?:[\w-]{1,30}\.){1,4}[a-z]{2,6}/|[?&]\w{1,40}=)${ADDRESS_REST}`,
    // Only a number cell is shown with an exponent, with thousands or with decimals.
    String.raw`(?<!\d)(?<rewritten>${SCIENTIFIC}|\d(?:,\d{3}){6}(?!\d)|\d{19}\.0+(?!\d))`,
    String.raw`(?<digits>\d{6,})`,
  ].join("|"),
  "gi",
);
const ID = /^[1-9]\d{18}$/;
/** Douyin's newer UIDs, videos, orders and bank cards have 19 digits too. */
const OTHER_LABEL =
  /(?:uid|抖音号|(?:抖音|视频|作品|订单|任务) ?(?:id|号|编号)|卡号)[\s:=是为"']{0,4}$/i;
const LABEL_LENGTH = 12;

/** Not NFKC, which would turn a list's ① into a digit of the id. */
export function toHalfWidth(text: string): string {
  return text
    .replace(/\p{Cf}/gu, "")
    .replace(/[\uFF01-\uFF5E]/g, (sign) => String.fromCharCode(sign.charCodeAt(0) - 0xfee0));
}

function readDigits(digits: string, before: string, after: string): Mention {
  const isInWord = /[a-z]$/i.test(before.replace(/id$/i, " ")) || /^(?!http)[a-z]/i.test(after);
  if (!ID.test(digits) || isInWord || OTHER_LABEL.test(before))
    return { kind: "other", text: digits };
  return isPlainlyRounded(digits)
    ? { kind: "rewritten", text: digits }
    : { kind: "id", text: digits, id: digits };
}

/** In the order written. A bare id has 19 digits; one in a detail page's link has any length. */
export function findMentions(written: string): Mention[] {
  if (!/[\d\uFF10-\uFF19/]/.test(written)) return [];
  const line = toHalfWidth(written);
  const mentions: Mention[] = [];
  MENTION.lastIndex = 0;
  for (let match = MENTION.exec(line); match; match = MENTION.exec(line)) {
    const { 0: text, index, groups: { inLink, brokenLink, rewritten, digits } = {} } = match;
    if (mentions.length === MAX_ROWS) throw new ListRefusal("tooManyCreators");
    const end = index + text.length;
    if (inLink) mentions.push({ kind: "link", text, id: inLink });
    else if (!digits)
      mentions.push({ kind: (brokenLink ?? rewritten) ? "rewritten" : "other", text });
    else {
      const before = line.slice(Math.max(0, index - LABEL_LENGTH), index);
      mentions.push(readDigits(digits, before, line.slice(end, end + 4)));
    }
  }
  return mentions;
}

export function isIdLike({ kind }: Mention): boolean {
  return kind !== "other";
}
