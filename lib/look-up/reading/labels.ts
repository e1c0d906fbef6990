import { toHalfWidth } from "./half-width";
import type { QuoteTier } from "./line";

/** What a column's header says of the cells under it. */
export type Meaning =
  | "xingtuId"
  | "name"
  | "douyinNumber"
  | "uid"
  | "followers"
  | "quote"
  | "rebate"
  | "platform"
  /** May name other creators. */
  | "remarks"
  /** Numbers and names that are not the creator's. */
  | "other"
  | "unknown";

const MAX_LABEL_LENGTH = 100;
const OWNER =
  "巨量|星图|抖音|达人|博主|账号|帐号|主播|红人|网红|个人|用户|合作|推荐|kol|koc|dy|douyin|author|star|xingtu|creator|user|account|nick";
const SIGN = "u?id|编号|主页|链接|地址|url|link|homepage|昵称|name";
const SIGN_LABEL = new RegExp(
  `^(?:(?:${OWNER}){0,3}(?:${SIGN}){1,3}|(?:${OWNER}){1,3}(?:名称?|号))$`,
);
/** Words that a cell of data may hold too, as 达人 does under 类型. */
const VAGUE_SIGN_LABEL = new RegExp(
  `^(?:(?:抖音|合作|推荐)?(?:达人|博主|账号|帐号|主播|红人|kol)|名称|名字|姓名)$`,
);
const COMMON_LABEL =
  /^.{0,12}(?:id|链接|主页|昵称|名称|序号|备注|手机号?|电话|报价|价格|返点|粉丝[数量]?|类型|平台|name|url|link)$/;

export const NAME_LABEL = /^(?:抖音|达人|账号|博主)?(?:昵称|名称)\s*[:：]\s*/;
const OTHER_PLATFORMS =
  /小红书|快手|微博|b站|哔哩|视频号|公众号|知乎|微信(?![发群聊])|淘宝|得物|xhs|bilibili|weibo|kuaishou|wechat|tiktok|youtube|instagram/i;

const NOT_OF_A_VIDEO = /客单|评价|\/[千万]?(?:粉|播放)|^(?!.*视频).*(?:直播|图文|坑位)/;

const TIERS: [RegExp, QuoteTier][] = [
  [/(?<!\d)2[01][s秒]?[~至到–—]?60|植入/, "21-60s"],
  [/60[s秒]?(?:以上|\+)|>60|定制/, "60s+"],
  [/(?<!\d)[01][s秒]?[~至到–—]?20(?!\d)|20[s秒]以?[内下]/, "1-20s"],
];

/** The first that fits. */
const MEANINGS: [RegExp, Meaning][] = [
  [
    /备注|参考(?![报价])|对标|竞[品对]|相[似关]|类似|同[类款]|案例|备选|替补|理由|说明|note|remark/,
    "remarks",
  ],
  [/cp[me]|差额|成本|涨|增|画像|占比|比例$(?<!返点比例)|分布|年龄|性别|有效期/, "other"],
  [/报价|价格?$|刊例|费用|price|quote/, "quote"],
  [/返点|返佣|rebate/, "rebate"],
  [/^(?:抖音|达人|账号|总)?粉丝(?:总?[数量])?(?:\/?[万w])?$|^(?:fans|followers?)$/, "followers"],
  [/^(?:合作|投放|所属|发布)?平台$|^platform$/, "platform"],
  [
    /视频|作品|订单|任务|银行|卡号|身份证|机构|公司|品牌|产品|项目|联系|对接|mcn|order|video/,
    "other",
  ],
  [/小红书|快手|微博|b站|手机|电话|微信/, "other"],
  [/昵称|名称|姓名|名字|name|(?:达人|博主|账号|抖音)名$/, "name"],
  [VAGUE_SIGN_LABEL, "name"],
  [/星图|xingtu|starid/, "xingtuId"],
  [/uid|userid/, "uid"],
  [/抖音(?:号|id)|douyin(?:id)?$|^抖音$/, "douyinNumber"],
  [/(?:达人|author|creator)id/, "xingtuId"],
];

function fold(label: string): string {
  return toHalfWidth(label.slice(0, MAX_LABEL_LENGTH))
    .toLowerCase()
    .replace(/[\s_\-*:]/g, "")
    .replace(/[[【]/g, "(")
    .replace(/[\]】]/g, ")");
}

function withoutBrackets(label: string): string {
  return fold(label).replace(/\(.*\)/, "");
}

export function namesOtherPlatform(text: string): boolean {
  return OTHER_PLATFORMS.test(text) && !/抖音|星图|douyin|\bdy\b/i.test(text);
}

export function tierOf(label: string): QuoteTier | undefined {
  return TIERS.find(([words]) => words.test(fold(label)))?.[1];
}

function meaningOfOne(label: string): Meaning {
  // As in 星图ID（不是抖音UID）: the brackets count only where the rest says nothing.
  const find = (text: string): Meaning | undefined =>
    MEANINGS.find(([words]) => words.test(text))?.[1];
  const isTier = tierOf(label) && /^[\d\W秒s至到以上下内植入定制视频万元]+$/.test(fold(label));
  const meaning = isTier ? "quote" : (find(withoutBrackets(label)) ?? find(fold(label)));
  const isElsewhere =
    (meaning === "quote" || meaning === "followers") &&
    (namesOtherPlatform(label) || NOT_OF_A_VIDEO.test(fold(label)));
  return isElsewhere ? "other" : (meaning ?? "unknown");
}

/** `labels` go from the top down. A group says whose figures they are, where the label does not. */
export function meaningOf(labels: string[]): Meaning {
  const [own = "unknown", ...groups] = labels.map(meaningOfOne).reverse();
  if (groups.includes("remarks")) return "remarks";
  const inherited = groups.find((group) => group !== "unknown" && group !== "name");
  return own === "unknown" ? (inherited ?? own) : own;
}

export function isLinkLabel(label: string): boolean {
  return /主页|链接|地址|详情|下单|url|link|homepage/.test(fold(label));
}

export function isIdLabel(label: string): boolean {
  return /(?:id|编号)$/.test(withoutBrackets(label));
}

/** 2 for a header over creators, 1 for a word that may be one, else 0. */
export function signLabelWeight(text: string): number {
  const parts = withoutBrackets(text).split(/[/或]/);
  if (parts.some((part) => SIGN_LABEL.test(part))) return 2;
  return Number(parts.some((part) => VAGUE_SIGN_LABEL.test(part)));
}

export function isCommonLabel(text: string): boolean {
  return COMMON_LABEL.test(withoutBrackets(text));
}

/** What 1 stands for under a header such as 报价（万）, 粉丝量/w or Price (K). */
export function unitOf(label: string): number {
  if (/万|(?<![a-z])w(?![a-z])/.test(fold(label))) return 10_000;
  return /[(/](?:千元?|k)(?![^)/])/.test(fold(label)) ? 1000 : 1;
}
