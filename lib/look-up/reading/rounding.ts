/** Chance gives one id in 500 a suspicious tail. */
const MOST_BY_CHANCE = 0.1;

/** Excel and WPS keep 15 digits and write zeros after them. */
export function isPlainlyRounded(id: string): boolean {
  return /^\d{15}0{4}$/.test(id);
}

/** Programs print a 64-bit float either with its fewest digits or exactly. */
function mayBeRounded(id: string): boolean {
  return id.length === 19 && (id.endsWith("000") || BigInt(Number(id)) === BigInt(id));
}

/** Whether an id, written bare or in a link, is taken to have been rounded. */
export interface Suspicion {
  id: (id: string) => boolean;
  link: (id: string) => boolean;
}

/**
 * A tail that a real id may also have is judged by its company: in a list where rounding is far
 * more common than by chance, it is rounding.
 */
export function suspectRounding(ids: ReadonlySet<string>, rewrittenCount: number): Suspicion {
  const suspects = [...ids].filter(mayBeRounded).length + rewrittenCount;
  const isDamaged = suspects > MOST_BY_CHANCE * (ids.size + rewrittenCount);
  return {
    id: (id) => isDamaged && mayBeRounded(id),
    // A formula can build links from rounded cells. One link by itself is always believed.
    link: (id) => isDamaged && suspects > 1 && isPlainlyRounded(id),
  };
}

/** Whether `rewritten`, as in `7.02934E+18`, is what a spreadsheet could have made of `id`. */
export function roundsTo(id: string, rewritten: string): boolean {
  const [mantissa = "", exponent] = rewritten.split(/e/i);
  const written = mantissa.replace(/\D/g, "");
  if (id.length !== (exponent ? Number(exponent) + 1 : written.length)) return false;
  // Zeros after the six digits that a saved CSV keeps may be padding.
  const kept = written.slice(0, 15).replace(/(?<=\d{6})0+$/, "");
  const gap = Number(kept) - Number(id.slice(0, kept.length));
  // The last digits that a program keeps may be cut off, or blurred by a float.
  if (kept.length >= 14) return Math.abs(gap) <= 1;
  return gap === Number(Number(id[kept.length]) >= 5);
}
