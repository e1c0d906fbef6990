import { cellText, isFilled, type Cells, type Sheet } from "~lib/sheets/book";

import { entriesOf } from "./entries";
import { findMentions, toHalfWidth } from "./mentions";

const ROWS_TO_SEARCH = 30;
const ID_LABEL =
  /^(?:巨量|星图|达人|博主|账号|kol|author|star|xingtu|creator){0,3}(?:id|编号|主页|链接|地址|url|link){1,2}$/;
const ANY_LABEL =
  /^.{0,12}(?:id|链接|主页|昵称|名称|序号|备注|账号|抖音号|手机号?|电话|报价|name|url|link)$/;

/** What a column's header says of the numbers and links under it. */
export type Meaning = "xingtuId" | "otherId" | "remarks" | "name" | "unknown";

/** The first that fits. */
const MEANINGS: [RegExp, Meaning][] = [
  [/备注|参考|对标|竞品|相似|类似|案例|note|remark/, "remarks"],
  [/视频|作品|订单|任务|银行|卡号|身份证|机构|mcn|order|video/, "otherId"],
  [/昵称|名称|姓名|名字|name|^(?:达人|博主|账号|kol)$/, "name"],
  [/星图|xingtu|starid/, "xingtuId"],
  [/抖音|uid|douyin|userid|手机|电话|微信/, "otherId"],
  [/(?:达人|author|creator)id/, "xingtuId"],
];

function fold(label: string): string {
  return toHalfWidth(label.slice(0, 100))
    .toLowerCase()
    .replace(/[\s_\-*:]/g, "");
}

function withoutBrackets(label: string): string {
  return fold(label).replace(/\(.*\)/, "");
}

export function meaningOf(label: string): Meaning {
  // As in 星图ID（不是抖音UID）: the brackets count only where the rest says nothing.
  const find = (text: string): Meaning | undefined =>
    MEANINGS.find(([words]) => words.test(text))?.[1];
  return find(withoutBrackets(label)) ?? find(fold(label)) ?? "unknown";
}

export function isIdLabel(label: string): boolean {
  return ID_LABEL.test(withoutBrackets(label));
}

function labelScore(cells: Cells): number {
  const labels = cells.filter(isFilled).map(cellText);
  const count = labels.filter((label) => ANY_LABEL.test(withoutBrackets(label))).length;
  return labels.some(isIdLabel) ? count + 1 : count > 1 ? count : 0;
}

/** Counted from 0. A title and empty rows may stand above it. */
export function findHeaderRow({ rows }: Sheet): number | undefined {
  const top: { row: number; cells: Cells; hasId: boolean }[] = [];
  rows.some((cells, row) => {
    if (cells?.some(isFilled))
      top.push({ row, cells, hasId: cells.some((cell) => entriesOf(cell).length > 0) });
    return top.length === ROWS_TO_SEARCH;
  });

  const scores = top.map(({ cells, hasId }) => (hasId ? 0 : labelScore(cells)));
  const best = Math.max(0, ...scores);
  if (best > 0) return top[scores.indexOf(best)]?.row;

  // With labels that we do not know, it is the first row of words that is as wide as the data.
  const firstWithId = top.findIndex(({ hasId }) => hasId);
  const width = top[firstWithId]?.cells.filter(isFilled).length ?? 0;
  return top.slice(0, Math.max(0, firstWithId)).find(({ cells }) => {
    const texts = cells.filter(isFilled).map(cellText);
    const isWords = texts.every((text) => !/^\d+$/.test(text) && findMentions(text).length === 0);
    return isWords && texts.length >= Math.max(2, width);
  })?.row;
}
