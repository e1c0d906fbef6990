import { cellText, type Cell, type Sheet } from "~lib/sheets/book";

import { mentionsIn } from "./cell-mentions";
import { isChatter, TOTAL } from "./chatter";
import { entryOfMention, entryOfWord, readDouyinNumber, type Entry } from "./entry";
import { readFollowers, readQuote, readRebate } from "./figures";
import { ignore, readFreeText, type Piece } from "./free-text";
import { toHalfWidth } from "./half-width";
import { filledCells } from "./headers";
import { namesOtherPlatform, signLabelWeight, unitOf } from "./labels";
import { entriesOfMentions } from "./mention-entries";
import { isXingtuSign, type Mention } from "./mentions";
import { mergedRows, mergesOf } from "./merges";
import { foldName } from "./own-links";
import type { ColumnSurvey } from "./survey";
import type { Role, Table } from "./table";

export interface RowReading {
  row: number;
  pieces: Piece[];
  /** The Xingtu ids of the links that are this row's own. */
  links: string[];
}

const PLACEHOLDER =
  /^(?:[-—–/\\.?]*|无|暂无|没有|待定|待补充?|未知|未入驻|n\/?a|null|none|#\w+[!?]?|=_?\w*\.?dispimg.*)$/i;
const UNIT = /^[(（[]?(?:万?[元人个]|[万w%％¥￥]|[a-z]{1,3}|[-—/])[)）\]]?$/i;
const TITLE_ROWS = 5;

/** Reads the rows of one table by the columns that were taken. */
export class TableRows {
  private readonly tops = new Map<number, Map<number, number>>();
  private readonly headingRows: Set<number>;
  private readonly hasUnitsRow: boolean;
  /** Under 账号, 达人 or 昵称/抖音号, a word in Latin letters may be the Douyin number. */
  private readonly mayHoldNumbers: boolean;
  private readonly units: Record<"quote" | "followers", number>;

  constructor(
    private readonly sheet: Sheet,
    private readonly table: Table,
    private readonly columns: ColumnSurvey[],
  ) {
    const across = mergesOf(sheet).filter(({ left, right }) => right > left && left <= table.left);
    this.headingRows = new Set(across.map(({ top }) => top));
    const title = sheet.rows.slice(Math.max(0, table.top - TITLE_ROWS), table.top);
    const hasUnitInTitle = title.flat().some((cell) => /单位\W{0,2}万元?/.test(cellText(cell)));
    const units = filledCells(sheet, table.top, table).map(cellText);
    this.hasUnitsRow = !this.text(table.top, "name") && units.every((text) => UNIT.test(text));
    const unitFor = (role: Role): number =>
      unitOf(`${this.labelOf(role)}/${this.hasUnitsRow ? this.text(table.top, role) : ""}`);
    const nameLabel = this.labelOf("name");
    this.mayHoldNumbers = signLabelWeight(nameLabel) === 1 || nameLabel.includes("抖音号");
    this.units = {
      quote: hasUnitInTitle ? 10_000 : unitFor("quote"),
      followers: unitFor("followers"),
    };
  }

  read(row: number): RowReading {
    const cells = filledCells(this.sheet, row, this.table);
    const [first] = cells.map(cellText);
    if (first === undefined) return { row, pieces: [], links: [] };
    const aside = this.readAside(row, cells, first);
    if (aside) return { row, pieces: aside, links: [] };

    const signs = this.readSigns(row);
    const entries = this.readIds(row);
    // Beside several creators, the rest of the row could be any one's.
    if (entries.length > 1) return { row, pieces: entries, links: [] };
    const written = [signs.text, this.text(row, "id"), this.text(row, "homepage"), first];
    const entry = {
      ...signs,
      text: written.find(Boolean) ?? "",
      ...entries[0],
      ...this.readFigures(row),
    };
    if (signs.name) entry.name = signs.name;
    if (namesOtherPlatform(this.text(row, "platform"))) entry.reason = "otherPlatform";
    return { row, pieces: [entry], links: this.readOwnLinks(row, signs.name) };
  }

  /** A total, a heading, a footnote, or a line of chat after a pasted table. */
  private readAside(row: number, cells: Cell[], text: string): Piece[] | undefined {
    const hasSign = cells.some((cell) => mentionsIn(cell).signs.length > 0);
    if (row === this.table.top && this.hasUnitsRow) return [ignore(cells.map(cellText).join(" "))];
    const total = !hasSign && [text, this.text(row, "name")].find((one) => TOTAL.test(one));
    if (total) return [ignore(total)];
    const [first] = this.columns;
    const isAlone = cells.length === 1 && cells[0] === this.sheet.rows[row]?.[this.table.left];
    if (!isAlone || !first || this.columns.length === 1) return undefined;
    if (!hasSign) {
      const isCreator = !isChatter(text) && Object.values(this.table.taken).includes(first.index);
      if (this.headingRows.has(row) || !isCreator) return [ignore(text)];
      return text.includes("、") ? readFreeText(text) : undefined;
    }
    const holdsOthers =
      ["uid", "other", "remarks"].includes(first.meaning) && /^[\d.E+]+$/.test(text);
    const isTaken = first.index === this.table.taken.id;
    return isTaken || holdsOthers || cells[0]?.link ? undefined : readFreeText(text);
  }

  private readIds(row: number): Entry[] {
    const cell = this.cell(row, this.table.taken.id);
    const { written, behind } = mentionsIn(cell);
    const entries = entriesOfMentions(written, cellText(cell));
    if (written.some(isXingtuSign)) return entries;
    // Typing over a copied cell leaves the old link behind it, so what is visible goes first.
    if (behind?.kind === "link") return [entryOfMention(behind)];
    return entries.filter(({ reason }) => reason === "wrongLength");
  }

  private readSigns(row: number): Partial<Entry> {
    const signs: Partial<Entry> = {};
    const homes = this.columns.filter(
      ({ index, holdsOwnLinks }) =>
        index === this.table.taken.homepage ||
        (holdsOwnLinks && this.table.taken.homepage !== undefined),
    );
    const mentions = homes.flatMap(({ index }) => mentionsIn(this.cell(row, index)).signs);
    // A Douyin link outranks another platform's in the same row.
    const byStrength = (a: Mention, b: Mention): number =>
      Number(b.kind === "otherPlatform") - Number(a.kind === "otherPlatform");
    for (const mention of mentions.filter((one) => !isXingtuSign(one)).sort(byStrength))
      Object.assign(signs, { reason: undefined }, entryOfMention(mention));

    const [number, uid] = [this.text(row, "douyinNumber"), this.text(row, "uid")];
    const douyinNumber = readDouyinNumber(number);
    if (douyinNumber) Object.assign(signs, { douyinNumber, text: number });
    // A UID that a spreadsheet has rounded would match nobody.
    const digits = [uid, douyinNumber ? "" : number]
      .map(toHalfWidth)
      .find((text) => /^\d{5,20}$/.test(text));
    if (digits && !(digits.length > 15 && digits.endsWith("000"))) signs.uid = digits;
    return { ...signs, ...this.readName(row, signs) };
  }

  private readName(row: number, { douyinNumber }: Partial<Entry>): Partial<Entry> {
    const text = this.text(row, "name").replace(/^[@＠]|(?!\s)\p{Cc}/gu, "");
    const { written } = mentionsIn(this.cell(row, this.table.taken.name));
    const [mention] = written.filter(({ kind, text }) => kind !== "other" || text.includes("/"));
    const name = mention ? mention.before.replace(/[\s:,(]+$/, "") : text;
    if (!name) return {};
    const isVague = this.mayHoldNumbers && !douyinNumber;
    return isVague && readDouyinNumber(name) ? entryOfWord(name) : { name, text: name };
  }

  private readFigures(row: number): Partial<Entry> {
    const written = this.text(row, "quote");
    const yuan = readQuote(written, this.units.quote);
    return {
      followers: readFollowers(this.text(row, "followers"), this.units.followers),
      quote: yuan === undefined ? undefined : { yuan, tier: this.table.quoteTier },
      unreadQuote: yuan === undefined && written ? written : undefined,
      rebate: readRebate(this.text(row, "rebate")),
    };
  }

  private readOwnLinks(row: number, name: string | undefined): string[] {
    return this.columns.flatMap(({ index, holdsOwnLinks, signs, meaning }) => {
      if (signs.size === 0) return [];
      // A cell merged over several rows is each one's only if it is their name or their page.
      const isShared = meaning === "name" || meaning === "xingtuId";
      const cell = isShared ? this.cell(row, index) : this.sheet.rows[row]?.[index];
      const { signs: found, written } = mentionsIn(cell);
      const words = (written[0]?.before ?? cellText(cell)).replace(/[\s:,]+$/, "");
      const isOwn =
        holdsOwnLinks ||
        index === this.table.taken.id ||
        (name && foldName(words) === foldName(name));
      return isOwn ? found.filter(({ kind }) => kind === "link").map(({ value }) => value) : [];
    });
  }

  /** A cell that is merged downwards counts for each of its rows. */
  private cell(row: number, column: number | undefined): Cell | undefined {
    if (column === undefined) return undefined;
    const tops = this.tops.get(column) ?? mergedRows(this.sheet, column);
    this.tops.set(column, tops);
    return this.sheet.rows[tops.get(row) ?? row]?.[column];
  }

  private text(row: number, role: Role): string {
    const text = cellText(this.cell(row, this.table.taken[role]));
    return PLACEHOLDER.test(toHalfWidth(text).trim()) ? "" : text;
  }

  private labelOf(role: Role): string {
    return this.columns.find(({ index }) => index === this.table.taken[role])?.label ?? "";
  }
}
