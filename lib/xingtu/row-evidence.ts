import type { Creator } from "./creator";
import type { RenderedRow } from "./grid";
import type { AnsweredCall } from "./list-feed";
import { resemblesName, showsName } from "./nickname";

const UNITS: Record<string, number> = { w: 1e4, W: 1e4, 万: 1e4, 亿: 1e8 };
const TELLING_FIGURES = ["followers", "expectedPlays", "price"] as const;
/** A figure counts as drawn on the page when this share of the rows show it. */
const DRAWN_SHARE = 0.8;

export function isRendered(row: RenderedRow): boolean {
  return row.name !== undefined || row.id !== undefined;
}

export function isToldWhole({ id, name }: RenderedRow, creator: Creator | undefined): boolean {
  return id !== undefined || Boolean(creator?.name && name?.includes(creator.name));
}

/** Whether nothing in the row speaks against its being this creator. */
export function couldBe(row: RenderedRow, creator: Creator): boolean {
  if (row.id && creator.id && row.id !== creator.id) return false;
  return !row.name || !creator.name || namesCreator(row, creator);
}

/** A name that only resembles the creator's needs their id or their audience's size beside it. */
export function namesCreator(row: RenderedRow, creator: Creator): boolean {
  if (showsName(row, creator.name)) return true;
  if (!resemblesName(row, creator.name)) return false;
  if (row.id) return row.id === creator.id;
  const text = row.readText();
  return [creator.followers, creator.expectedPlays].some(
    (figure) => figure && showsNumber(text, figure),
  );
}

/** Whether the text holds the number, perhaps rounded as in `618.9w`. */
function showsNumber(text: string, value: number): boolean {
  return [...text.matchAll(/(\d[\d,]*)(?:\.(\d+))? ?([wW万亿])?/g)].some(
    ([, whole = "", decimals = "", unit = ""]) => {
      const scale = UNITS[unit] ?? 1;
      const shown = Number(`${whole.replaceAll(",", "")}.${decimals}0`) * scale;
      return Math.abs(shown - value) < scale / 10 ** decimals.length;
    },
  );
}

/** Of lists with the same nicknames, those that agree best with the figures drawn in the rows. */
export function backedByFigures(calls: AnsweredCall[], rows: RenderedRow[]): AnsweredCall[] {
  const texts = rows.map((row) => (isRendered(row) ? row.readText() : ""));
  let remaining = calls;
  for (const figure of TELLING_FIGURES) {
    const scores = remaining.map(({ list }) => {
      const checks = list.creators.flatMap((creator, index) => {
        const [value, text = ""] = [creator[figure], texts[index]];
        return value === undefined || !/\d/.test(text) ? [] : [showsNumber(text, value)];
      });
      return checks.filter(Boolean).length / Math.max(1, checks.length);
    });
    const best = Math.max(...scores);
    if (best >= DRAWN_SHARE) remaining = remaining.filter((_, index) => scores[index] === best);
  }
  return remaining;
}
