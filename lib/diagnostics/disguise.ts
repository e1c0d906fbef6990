/** A number with its unit, or a run of anything else but spaces and punctuation. */
const WORD =
  /(\d+(?:,\d{3}(?!\d))*(?:\.\d+)?)(?:[w万亿](?![a-z])|以[上下])?|(?:(?!\d)[^\s\p{P}\p{Sm}\p{Sc}\p{Sk}\p{Cc}\p{Cf}])+/giu;
const PICKS = 200;

/** The first code point and the size of the range that a character's replacement comes from. */
function alphabetOf(character: string, isFirst: boolean): [number, number] {
  if (/\d/.test(character)) return isFirst ? [0x31, 9] : [0x30, 10];
  if (/[a-z]/.test(character)) return [0x61, 26];
  if (/[A-Z]/.test(character)) return [0x41, 26];
  if (character.length > 1) return [0x1f400, 250];
  return /\p{L}/u.test(character) ? [0x4e00, 20_000] : [0x2600, 250];
}

/**
 * Replaces text with random text of the same form. A character's replacement depends on all that
 * precedes it in its word: equal words stay equal and a shortened name still fits the whole one,
 * but counting letters reveals nothing. The choices are never saved.
 */
export class Disguise {
  private readonly choices = new Map<string, Map<string, string>>();
  private readonly secrets: Set<string>;

  /** `secrets` are the names and search words, which go even where the site's own words stay. */
  constructor(secrets: string[]) {
    const words = secrets.flatMap((secret) => [secret.trim(), ...secret.split(/[\s,，]/)]);
    this.secrets = new Set(words.filter(Boolean).map((word) => word.toLowerCase()));
  }

  isSecret(text: string): boolean {
    return this.secrets.has(text.trim().toLowerCase());
  }

  holdsSecret(text: string): boolean {
    return [...this.secrets].some((secret) => text.toLowerCase().includes(secret));
  }

  text(text: string): string {
    return text.replace(WORD, (word, number: string | undefined) =>
      number ? this.number(number) + word.slice(number.length) : this.word(word),
    );
  }

  /** For a key or a class name, which stays unless it may hold an id, a token or the user's words. */
  identifier(name: string): string {
    if (this.isSecret(name) || /[^\w$:-]/.test(name)) return this.text(name);
    return name.replace(/[a-z\d]+/gi, (part) =>
      /\d{5}|(?=.*\d).{12}/.test(part) ? this.text(part) : part,
    );
  }

  /** Goes by the significant digits, so that 6189325 and 618.9w still agree. */
  private number(number: string): string {
    const digits = [...this.word(number.replace(/^[0.,]+|\D/g, ""))];
    return number.replace(/[1-9].*/, (rest) => rest.replace(/\d/g, () => digits.shift() ?? ""));
  }

  private word(word: string): string {
    let [before, result] = ["", ""];
    for (const character of word) {
      result += this.choose(before, character);
      before += character;
    }
    return result;
  }

  private choose(before: string, character: string): string {
    // Beyond this, a long token would cost memory by the square of its length.
    const context = before.slice(-40);
    const made = this.choices.get(context) ?? new Map<string, string>();
    this.choices.set(context, made);
    let choice = made.get(character);
    if (choice) return choice;
    const [first, size] = alphabetOf(character, before === "");
    const taken = new Set(made.values());
    // The last free digit may be the digit itself. Distinct ids matter more.
    for (
      let pick = 0;
      !choice || (pick < 2 * PICKS && taken.has(choice)) || (pick < PICKS && choice === character);
      pick++
    )
      choice = String.fromCodePoint(first + Math.floor(Math.random() * size));
    made.set(character, choice);
    return choice;
  }
}
