import { textNodesOf } from "./page";

/** What a row's nickname element holds. Beside the name there may be badges. */
export interface Nickname {
  /** All of its text. */
  name?: string;
  /** Its text nodes. */
  pieces?: string[];
  /** What is left when whole tags at either end are taken for badges. */
  readings?: string[];
}

const ELLIPSIS = /\.{2,}|⋯+|·{3,}|。{3,}/u;
/** A name that is cut with no ellipsis must keep this much. */
const SHORTEST_CUT = 4;

function readingsOf(nodes: Text[]): string[] {
  const readings: string[] = [];
  for (let start = 0; start < nodes.length; start++) {
    for (let end = start + 1; end <= nodes.length; end++) {
      const [first, last] = [nodes[start], nodes[end - 1]];
      const [before, after] = [nodes[start - 1], nodes[end]];
      // Text that shares a tag with the name is more of the name, as around a highlighted word.
      if (before?.parentNode?.contains(first ?? null) || after?.parentNode?.contains(last ?? null))
        continue;
      readings.push(
        nodes
          .slice(start, end)
          .map(({ data }) => data)
          .join(""),
      );
    }
  }
  return readings;
}

export function readNickname(element: Element | null): Nickname {
  const name = element?.textContent.trim();
  if (!element || !name) return {};
  const nodes = textNodesOf(element).filter(({ data }) => data.trim());
  return { name, pieces: nodes.map(({ data }) => data), readings: readingsOf(nodes) };
}

/** Also drops half an emoji, which is what cutting a name may leave. */
function compact(name: string): string {
  return name.normalize("NFKC").replace(/[\s\p{Cc}\p{Cf}\p{Cs}\ufffd]/gu, "");
}

function isShortened(shown: string, whole: string): boolean {
  const [head, tail, ...more] = shown.split(ELLIPSIS);
  if (!head || tail === undefined) return false;
  return whole.startsWith(head) && whole.endsWith(more.at(-1) ?? tail);
}

/** The name is there, whole or shortened, and anything else stands in tags of its own. */
export function showsName({ name = "", readings = [name] }: Nickname, wanted: string): boolean {
  if (name === wanted) return true;
  const whole = compact(wanted);
  return readings.map(compact).some((shown) => shown === whole || isShortened(shown, whole));
}

function wordsOf(text: string): string[] {
  return text.normalize("NFKC").match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** The name may be there with untagged additions, or cut without a sign. So may somebody else's. */
export function resemblesName({ name = "", pieces = [name] }: Nickname, wanted: string): boolean {
  const whole = wordsOf(wanted).join("");
  const words = pieces.flatMap(wordsOf);
  const shown = words.join("");
  if (shown.length >= SHORTEST_CUT && whole.startsWith(shown)) return true;
  return words.some((_, start) => {
    let run = "";
    return words.slice(start).some((word) => (run += word) === whole);
  });
}
