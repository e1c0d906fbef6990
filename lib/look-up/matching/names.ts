/** Blank Braille is no space to Unicode, but people use it as one. */
const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\p{Cc}\u2800]/gu;
/** Joiners and variation selectors that are part of an emoji stay. */
const STRAY_INVISIBLE =
  /(?<!\p{Extended_Pictographic}|\p{Emoji_Modifier}|\ufe0f)(?:\u200d|\ufe0f)|(?!\u200d|\ufe0f)[\p{Default_Ignorable_Code_Point}\u2800]/gu;
const SPACE_BESIDE_CHINESE = /(?<=\p{Script=Han}) | (?=\p{Script=Han})/gu;
const FULL_WIDTH_LETTERS = /[０-９Ａ-Ｚａ-ｚ]/gu;

/** Of the longer name's characters, the share that a near name has in the same order. */
const NEAR_SHARE = 0.5;
/** Swapping two digits changes two places. */
const NEAR_NUMBER_CHANGES = 2;

function fold(name: string): string {
  return name.replace(INVISIBLE, "").normalize("NFKC").replace(/\s/g, "");
}

/** Width, spaces and invisible characters make no difference. Case and emoji do. */
export function isSameName(a: string, b: string): boolean {
  return fold(a) !== "" && fold(a) === fold(b);
}

export function isSameNumber(a: string, b: string): boolean {
  return isSameName(a.toLowerCase(), b.toLowerCase());
}

function countInCommon(a: string[], b: string[]): number {
  let above = new Array<number>(b.length + 1).fill(0);
  for (const character of a) {
    const row = [0];
    b.forEach((other, at) =>
      row.push(
        character === other ? (above[at] ?? 0) + 1 : Math.max(row[at] ?? 0, above[at + 1] ?? 0),
      ),
    );
    above = row;
  }
  return above.at(-1) ?? 0;
}

function lettersOf(text: string): string[] {
  const folded = fold(text).toLowerCase();
  return folded.match(/[\p{L}\p{N}]/gu) ?? [...folded];
}

/** From 0 for names with nothing in common, to 1 for those with the same letters. */
export function likeness(a: string, b: string): number {
  const [first, second] = [lettersOf(a), lettersOf(b)];
  return countInCommon(first, second) / Math.max(1, first.length, second.length);
}

export function isNearName(a: string, b: string): boolean {
  const [first, second] = [lettersOf(a).join(""), lettersOf(b).join("")];
  if (!first || !second) return false;
  return first.includes(second) || second.includes(first) || likeness(a, b) >= NEAR_SHARE;
}

export function isNearNumber(a: string, b: string): boolean {
  const [first, second] = [lettersOf(a), lettersOf(b)];
  const changes = Math.max(first.length, second.length) - countInCommon(first, second);
  return changes <= NEAR_NUMBER_CHANGES;
}

/**
 * The keywords for a nickname, likeliest first; for most names there is only one.
 * Nobody knows what the site's search makes of width and spaces.
 */
export function spellingsOf(name: string): string[] {
  const written = name.replace(STRAY_INVISIBLE, "").replace(/\s+/g, " ").trim();
  const tidied = written
    .replace(FULL_WIDTH_LETTERS, (letter) => letter.normalize("NFKC"))
    .replace(SPACE_BESIDE_CHINESE, "");
  return [...new Set([tidied, written, fold(name)])].filter(Boolean);
}
