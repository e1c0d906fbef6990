import type { Creator } from "./creator";
import type { RenderedRow } from "./grid";
import type { AnsweredCall } from "./list-feed";

const UNITS: Record<string, number> = { w: 1e4, W: 1e4, 万: 1e4, 亿: 1e8 };
const TELLING_FIGURES = ["followers", "expectedPlays", "price"] as const;
/** A figure counts as drawn on the page when this share of the rows show it. */
const DRAWN_SHARE = 0.8;

function compact(name: string): string {
  return name.normalize("NFKC").replace(/[\s\p{Cc}\p{Cf}]/gu, "");
}

export function showsName(rendered: string, name: string): boolean {
  const shown = compact(rendered);
  const whole = compact(name);
  return shown === whole || (/.\.{3}$/.test(shown) && whole.startsWith(shown.slice(0, -3)));
}

export function isRendered(row: RenderedRow): boolean {
  return row.name !== undefined || row.id !== undefined;
}

/** Whether nothing in the row speaks against its being this creator. */
export function couldBe(row: RenderedRow, creator: Creator): boolean {
  if (row.id && creator.id && row.id !== creator.id) return false;
  return !row.name || !creator.name || showsName(row.name, creator.name);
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
