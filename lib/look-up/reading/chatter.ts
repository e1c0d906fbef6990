import { toHalfWidth } from "./half-width";
import { signLabelWeight } from "./labels";

/** Douyin allows 20 characters; the rest is room for spaces and emoji. */
const MAX_NICKNAME_LENGTH = 30;

export const TOTAL =
  /^(?:以上|费用|金额|报价|预算)?(?:[合总小共]\s*计|汇总|总价|平均值?)(?:$|[\s:：(（\d]|金额|费用)|^共\s*\d|^(?:(?:grand|sub)[\s-]?)?(?:totals?|sum|average)(?: (?:price|cost|amount))?\s*(?:$|[:：(（])/i;

const CHATTER = [
  // Nothing but signs, or a chat's placeholders such as [图片].
  /^[^\p{L}\p{N}\p{Extended_Pictographic}]*$/u,
  /^(?:[[【][^\]】]{1,8}[\]】]\s*)+$|^[[【](?:图片|文件|链接|语音|视频)/,
  // Times and dates, alone or after the speaker's name.
  /\d:\d\d(?::\d\d)?(?:\s*[ap]m)?[\])】]?$/i,
  /^[\s—-]*(?=\S)(?:(?:\d{2,4}[-/.年])?\d\d?[-/.月]\d\d?[日号]?|[今昨前]天)?\s*(?:(?:星期|周)[一二三四五六日天])?[\s—-]*$/,
  // Small talk and totals.
  /^(?:(?:好的?|好[嘞滴呀哒]|收到|嗯|哦|哈|行|可以|没问题的?|我?看看|稍等|[您你]好|在[的呢]?|亲|早|是的|对|ok|okay|thanks|thx|hi|hello)[\s~.!。\p{Extended_Pictographic}]*){1,6}$/iu,
  /^[👍👌🙏🤝😊😂🌹\s]+$|(?:[早晚]上|[上中下]午)好$|[给发][你您]$/u,
  TOTAL,
  /^(?:联系)?(?:电话|手机|微信)号?\s*[\w+-]{6,}$/,
  // Sentences.
  /[,;:?!。]\s*[\p{L}\p{N}]|[:?吗]$/u,
  /麻烦|帮[我忙]|辛苦|谢谢|感谢|请[查看问帮确尽于在]|[查看问]一?下|[以如]下|以上|这[几些批]|那[几些]|名单|报价|档期|返点|推荐表|含税|撤回了|拍了拍|聊天记录/,
];

/** Whether a text that holds no id or link is anything but a nickname or a Douyin number. */
export function isChatter(written: string): boolean {
  const text = toHalfWidth(written).trim();
  if ([...text].length > MAX_NICKNAME_LENGTH) return true;
  return signLabelWeight(text) > 0 || CHATTER.some((pattern) => pattern.test(text));
}

/** A copied chat gives each message its speaker's name, and then a line like this. */
export function isMessageTime(text: string): boolean {
  return /^\d{4}\D\d\d?\D\d\d?\D{1,4}\d\d?:\d\d(?::\d\d)?$/.test(toHalfWidth(text).trim());
}
