import { cellText, isFilled, type Cells, type Sheet } from "~lib/sheets/book";

import { entriesOf } from "./entries";
import { findMentions, toHalfWidth } from "./mentions";
import { mergesOf } from "./merges";

const ROWS_TO_SEARCH = 30;
const MAX_HEADER_ROWS = 3;
/** As in 星图 over ID and 报价. Anything longer above a header is a title. */
const GROUP_LABEL = /^[^:\uFF1A]{1,8}$/;
const ID_LABEL =
  /^(?:巨量|星图|达人|博主|账号|kol|author|star|xingtu|creator){0,3}(?:id|编号|主页|链接|地址|url|link){1,2}$/;
const ANY_LABEL =
  /^.{0,12}(?:id|链接|主页|昵称|名称|序号|备注|账号|抖音号|手机号?|电话|报价|name|url|link)$/;

/** What a column's header says of the numbers and links under it. */
export type Meaning = "xingtuId" | "otherId" | "remarks" | "name" | "unknown";

/** The first that fits. */
const MEANINGS: [RegExp, Meaning][] = [
  [/备注|参考|对标|竞品|相似|类似|案例|备选|替补|理由|说明|note|remark/, "remarks"],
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

function meaningOfOne(label: string): Meaning {
  // As in 星图ID（不是抖音UID）: the brackets count only where the rest says nothing.
  const find = (text: string): Meaning | undefined =>
    MEANINGS.find(([words]) => words.test(text))?.[1];
  return find(withoutBrackets(label)) ?? find(fold(label)) ?? "unknown";
}

/** `labels` go from the top down. A group says whose figures they are, where the label does not. */
export function meaningOf(labels: string[]): Meaning {
  const [own = "unknown", ...groups] = labels.map(meaningOfOne).reverse();
  if (groups.includes("remarks")) return "remarks";
  return own === "unknown" ? (groups.find((group) => group.endsWith("Id")) ?? own) : own;
}

export function isLinkLabel(label: string): boolean {
  return /主页|链接|地址|url|link/.test(fold(label));
}

export function isIdLabel(label: string): boolean {
  return ID_LABEL.test(withoutBrackets(label));
}

function holdsId(cells: Cells | undefined): boolean {
  return cells?.some((cell) => entriesOf(cell).length > 0) ?? false;
}

function labelScore(cells: Cells, isAboveIds: boolean): number {
  const labels = cells.filter(isFilled).map(cellText);
  const count = labels.filter((label) => ANY_LABEL.test(withoutBrackets(label))).length;
  return labels.some(isIdLabel) ? count + 1 : count > 1 && isAboveIds ? count : 0;
}

/** Counted from 0. A title and empty rows may stand above it. */
function findLabelRow({ rows }: Sheet): number | undefined {
  const top: { row: number; cells: Cells; hasId: boolean }[] = [];
  rows.some((cells, row) => {
    if (cells?.some(isFilled)) top.push({ row, cells, hasId: holdsId(cells) });
    return top.length === ROWS_TO_SEARCH;
  });

  const firstWithId = top.findIndex(({ hasId }) => hasId);
  const scores = top.map(({ cells, hasId }, place) =>
    hasId ? 0 : labelScore(cells, firstWithId < 0 || place < firstWithId),
  );
  const best = Math.max(0, ...scores);
  if (best > 0) return top[scores.indexOf(best)]?.row;

  // With labels that we do not know, it is the first row of words that is as wide as the data.
  const width = top[firstWithId]?.cells.filter(isFilled).length ?? 0;
  return top.slice(0, Math.max(0, firstWithId)).find(({ cells }) => {
    const texts = cells.filter(isFilled).map(cellText);
    const isWords = texts.every((text) => !/^\d+$/.test(text) && findMentions(text).length === 0);
    return isWords && texts.length >= Math.max(2, width);
  })?.row;
}

export interface Header {
  /** Its lowest, counted from 0. */
  row: number;
  /** From the top down. */
  labelsOf: (column: number) => string[];
}

/** Merged cells show where a header has several rows. */
export function findHeader(sheet: Sheet): Header | undefined {
  const found = findLabelRow(sheet);
  if (found === undefined) return undefined;
  const { rows } = sheet;
  const near = mergesOf(sheet).filter(
    ({ top, bottom }) => found - top < MAX_HEADER_ROWS && bottom - found < MAX_HEADER_ROWS,
  );
  let [first, last] = [found, found];
  for (const { top, bottom } of near) {
    const isGroup = bottom === found - 1 && (rows[bottom]?.filter(isFilled).length ?? 0) > 1;
    const isAcross = top <= found && bottom >= found;
    if ((isGroup || isAcross) && !rows.slice(top, bottom + 1).some(holdsId))
      [first, last] = [Math.min(first, top), Math.max(last, bottom)];
  }

  function labelAt(row: number, column: number): string {
    const merge = near.find(
      ({ top, left, bottom, right }) =>
        top <= row && row <= bottom && left <= column && column <= right,
    );
    return cellText(rows[merge?.top ?? row]?.[merge?.left ?? column]);
  }
  function labelsOf(column: number): string[] {
    const texts = Array.from({ length: last - first + 1 }, (_, at) => labelAt(first + at, column));
    return [...new Set(texts)]
      .filter(Boolean)
      .filter((text, at, { length }) => at === length - 1 || GROUP_LABEL.test(text));
  }
  return { row: last, labelsOf };
}
