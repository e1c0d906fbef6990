import type { Switches } from "../switches";
import type { Creator } from "../types";
import type { Search } from "./search";
import type { World } from "./world";

/** The size of the list that the site was seen to give for a number that it did not know. */
const GENERAL_LIST_SIZE = 595;

function fold(text: string): string {
  return text.normalize("NFKC").replace(/\s/g, "").toLowerCase();
}

function numbersOf({ douyin }: Creator): string[] {
  return [douyin?.uniqueId, douyin?.shortId].flatMap((number) => (number ? fold(number) : []));
}

function differsBySwap(number: string, keyword: string): boolean {
  const at = [...number].findIndex((character, index) => character !== keyword[index]);
  const swapped = number.slice(0, at) + number[at + 1] + number[at] + number.slice(at + 2);
  return at >= 0 && swapped === keyword;
}

function isNearMiss(creator: Creator, keyword: string): boolean {
  const name = fold(creator.name);
  return (
    name.includes(keyword) ||
    (name.length > 1 && keyword.includes(name)) ||
    numbersOf(creator).some((number) => differsBySwap(number, keyword))
  );
}

function find(everyone: Creator[], search: Search, switches: Switches): Creator[] {
  const general = everyone.slice(0, GENERAL_LIST_SIZE);
  const secUid = /douyin\.com\/user\/([\w-]+)/.exec(search.keyword)?.[1];
  const keyword = fold(search.keyword);
  if (secUid || /^\d{19}$/.test(keyword)) {
    const outcome = secUid ? switches.searchByLink : switches.searchById;
    const isMeant = ({ id, douyin }: Creator): boolean =>
      secUid ? douyin?.secUid === secUid : id === keyword;
    if (outcome === "found") return everyone.filter(isMeant);
    return outcome === "nothing" ? [] : general.filter((creator) => !isMeant(creator));
  }
  if (!search.hasNicknameFlag && /^[\w.]*[a-z][\w.]*$/.test(keyword)) return [];

  const isExact = (creator: Creator): boolean =>
    fold(creator.name) === keyword || numbersOf(creator).includes(keyword);
  const near = everyone.filter((creator) => !isExact(creator) && isNearMiss(creator, keyword));
  const found = [...near.slice(0, 1), ...everyone.filter(isExact), ...near.slice(1)];
  return found.length === 0 && /^\d+$/.test(keyword) ? general : found;
}

/** The mode 昵称找人. Like the real one it is fuzzy, and puts a near miss before the one meant. */
export function findByName(world: World, search: Search): Creator[] {
  const everyone = [...world.byId.values()].reverse().filter(({ isUnlisted }) => !isUnlisted);
  const found = world.searches.get(search.keyword) ?? find(everyone, search, world.switches);
  return search.onlyPriced ? found.filter(({ attributes }) => attributes.price_20_60) : found;
}
