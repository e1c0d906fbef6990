import { ListRefusal, MAX_ROWS } from "~lib/sheets/limits";

import { toHalfWidth } from "./half-width";
import { isPlainlyRounded } from "./rounding";

export type MentionKind =
  /** A Xingtu detail page. */
  | "link"
  | "id"
  | "rewritten"
  /** A Douyin homepage. */
  | "homepage"
  | "douyinNumber"
  | "shortLink"
  /** An address on another video or social platform. */
  | "otherPlatform"
  | "other";

/** A number or an address in the user's text. */
export interface Mention {
  kind: MentionKind;
  text: string;
  /** The id, the homepage's `sec_uid` or the Douyin number; else the text. */
  value: string;
  /** What was written between the mention before and this one. */
  before: string;
}

/** Ends at a separator, at Chinese text, or where the next address starts. */
const ADDRESS_REST = String.raw`(?:(?!https?://)(?:[\w\-.~/?#&+=%]|:(?=\d{2,5}/))){0,4000}`;
const HOST_START = String.raw`(?:https?://|(?<![\w.\-/]))`;
const SCIENTIFIC = String.raw`\d(?:[.,]\d{1,20})?e\+?0?1[7-9](?!\d)`;
const XINGTU_HOST = String.raw`(?:(?:[\w-]{1,30}\.){0,3}xingtu\.cn|star\.toutiao\.com)`;
const DETAIL_PAGE = String.raw`${HOST_START}${XINGTU_HOST}/(?:[\w#-]{1,40}/){0,5}(?:author(?:-homepage)?|market/detail)/(?:[a-z][\w-]{0,40}/){0,3}`;
const MENTION = new RegExp(
  [
    String.raw`${DETAIL_PAGE}(?:(?<inLink>[1-9]\d{0,19})(?!\d|[.,]\d+e\+?\d|e\+?\d)|(?<brokenLink>${SCIENTIFIC}))(?:/\d\d?(?![\d.,]))?(?:/?[?#]${ADDRESS_REST})?`,
    String.raw`(?<address>(?:https?://|${HOST_START}(?:[\w-]{1,30}\.){1,4}[a-z]{2,6}/|[?&]\w{1,40}=)${ADDRESS_REST})`,
    String.raw`抖音号[\s:=是为"']{0,4}(?<douyinNumber>[a-z\d_][\w.-]{1,17})(?![\w.:+-])`,
    // Only a number cell is shown with an exponent or with thousands.
    String.raw`(?<!\d)(?<rewritten>${SCIENTIFIC}|\d(?:,\d{3}){6}(?!\d))`,
    String.raw`(?<digits>\d{6,})(?:\.0+(?!\d))?`,
  ].join("|"),
  "gi",
);
const HOMEPAGE =
  /^(?:https?:\/\/)?(?:\w+\.)?(?:ies)?douyin\.com\/(?:.*[?&]sec_uid=|(?:share\/)?user\/(?=[a-z]))([\w-]{12,200})/i;
const SHORT_LINK = /^(?:https?:\/\/)?v\.douyin\.com\//i;
const OTHER_PLATFORM =
  /^(?:https?:\/\/)?(?:[\w-]+\.)*(?:xiaohongshu|xhslink|bilibili|b23|weibo|kuaishou|zhihu)\./i;
const ID = /^[1-9]\d{18}$/;
/** Douyin's newer UIDs, videos, orders and bank cards have 19 digits too. */
const OTHER_LABEL =
  /(?:uid|抖音号|(?:抖音|视频|作品|订单|任务) ?(?:id|号|编号)|卡号)[\s:=是为"']{0,4}$/i;
const NEARBY = 32;

/** As in a checksum. A word beside an id has no digits, but for the next id's. */
function isInCode(before: string, after: string): boolean {
  return /(?<!\d)\d{1,18}[a-z]+$/i.test(before) || /^[a-z]+\d{1,18}(?!\d)/i.test(after);
}

function judgeDigits(digits: string, before: string, after: string): MentionKind {
  if (!ID.test(digits) || isInCode(before, after) || OTHER_LABEL.test(before)) return "other";
  return isPlainlyRounded(digits) ? "rewritten" : "id";
}

function judgeAddress(address: string): [MentionKind, string] {
  const [, secUid] = HOMEPAGE.exec(address) ?? [];
  if (secUid) return ["homepage", secUid];
  if (SHORT_LINK.test(address)) return ["shortLink", address];
  return [OTHER_PLATFORM.test(address) ? "otherPlatform" : "other", address];
}

function judge(match: RegExpExecArray, before: string): [MentionKind, string] {
  const { inLink, brokenLink, address, douyinNumber, digits } = match.groups ?? {};
  if (inLink) return ["link", inLink];
  if (address) return judgeAddress(address);
  if (douyinNumber) return ["douyinNumber", douyinNumber];
  if (!digits) return ["rewritten", brokenLink ?? match[0]];
  const end = match.index + digits.length;
  return [judgeDigits(digits, before.slice(-NEARBY), match.input.slice(end, end + NEARBY)), digits];
}

/** In the order written. A bare id has 19 digits; one in a detail page's link has any length. */
export function findMentions(written: string): Mention[] {
  if (!/[\d\uFF10-\uFF19]{6}|[/／\p{Cf}]|[\d\uFF10-\uFF19][,eEｅＥ]|抖音号/u.test(written))
    return [];
  const line = toHalfWidth(written);
  const mentions: Mention[] = [];
  let end = 0;
  MENTION.lastIndex = 0;
  for (let match = MENTION.exec(line); match; match = MENTION.exec(line)) {
    if (mentions.length === MAX_ROWS) throw new ListRefusal("tooManyCreators");
    const before = line.slice(end, match.index);
    const [kind, value] = judge(match, before);
    mentions.push({ kind, value, text: match[0], before });
    end = match.index + match[0].length;
  }
  return mentions;
}

export function isXingtuSign({ kind }: Mention): boolean {
  return kind === "link" || kind === "id" || kind === "rewritten";
}

export function namesCreator({ kind }: Mention): boolean {
  return kind !== "other";
}
