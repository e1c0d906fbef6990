import { isIdLabel, isLinkLabel, signLabelWeight, tierOf, type Meaning } from "./labels";
import { isXingtuSign, type Mention } from "./mentions";
import { roundsTo } from "./rounding";
import type { ColumnSurvey } from "./survey";
import type { TableChoice } from "./table";

/** A column that calls itself the Xingtu id wins even where most of it is empty. */
const NAMED_WEIGHT = 100;

/** The links under a header that calls them the row's own. One that is repeated was copied down. */
function ownLinksByRow(columns: ColumnSurvey[]): Map<number, string[]> {
  const links = new Map<number, string[]>();
  for (const { signs } of columns.filter(({ holdsOwnLinks }) => holdsOwnLinks)) {
    const seen = new Set<string>();
    for (const [row, mentions] of signs)
      for (const { kind, value } of mentions) {
        if (kind !== "link" || seen.has(value)) continue;
        seen.add(value);
        links.set(row, [...(links.get(row) ?? []), value]);
      }
  }
  return links;
}

function weigh(
  { kind, value }: Mention,
  { label, meaning }: ColumnSurvey,
  links?: string[],
): number {
  if (kind === "link") return 1;
  if (/星图|xingtu/i.test(label) && meaning === "xingtuId") return NAMED_WEIGHT;
  const isNamed = meaning === "xingtuId" || (meaning === "unknown" && isIdLabel(label));
  if (!links) return meaning === "xingtuId" ? NAMED_WEIGHT : 0.99;
  // Agencies write a Douyin UID under 达人ID, and the row's own link shows it.
  const agrees = links.some((link) => (kind === "id" ? link === value : roundsTo(link, value)));
  return (agrees ? 1 : -1) * (isNamed ? NAMED_WEIGHT : 1.01);
}

function findIdColumn(columns: ColumnSurvey[], name?: ColumnSurvey): ColumnSurvey | undefined {
  const links = ownLinksByRow(columns);
  const named = columns.find(
    ({ meaning, label }) => meaning === "xingtuId" && signLabelWeight(label),
  );
  const scoreOf = (column: ColumnSurvey): number =>
    [...column.signs].reduce((sum, [row, mentions]) => {
      const first = mentions.find(isXingtuSign);
      return first ? sum + weigh(first, column, links.get(row)) : sum;
    }, 0);
  // Under a header that says nothing, a few links among names may be anybody's.
  const mayHoldIds = ({ meaning, holdsOwnLinks, label, signs }: ColumnSurvey): boolean =>
    meaning === "unknown" && !holdsOwnLinks && !isIdLabel(label)
      ? !named && signs.size * 2 >= (name?.filledRows ?? 0)
      : ["xingtuId", "name", "unknown"].includes(meaning);
  const [best] = columns
    .filter(mayHoldIds)
    .map((column) => ({ column, score: scoreOf(column) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
  return best?.column ?? named;
}

function findQuoteColumn(quotes: ColumnSurvey[]): ColumnSurvey | undefined {
  const rank = ({ label, filledRows }: ColumnSurvey): number =>
    (filledRows === 0 ? 16 : 0) +
    ["21-60s", undefined, "1-20s", "60s+"].indexOf(tierOf(label)) * 2 +
    // Beside Xingtu's own price, or the price after the rebate, the other column is the quote.
    (/星图|官方|平台|返点?后/.test(label) ? 3 : 0);
  return quotes.toSorted((a, b) => rank(a) - rank(b))[0];
}

/** Finds the columns by their headers and their content. */
export function findRoles(columns: ColumnSurvey[]): TableChoice["taken"] {
  const meaning = (wanted: Meaning): ColumnSurvey[] =>
    columns.filter((one) => one.meaning === wanted);
  // 姓名 beside 昵称 is the person's real name.
  const [name] = meaning("name").sort(
    (a, b) => signLabelWeight(b.label) - signLabelWeight(a.label),
  );
  const homepage = columns.find(
    ({ holdsOwnLinks, signs }) =>
      holdsOwnLinks && [...signs.values()].flat().some((sign) => !isXingtuSign(sign)),
  );
  const id = findIdColumn(columns, name);
  // 账号ID may be another platform's, so it is tried only where nothing else names the creator.
  const account = columns.find(
    ({ meaning, label }) =>
      meaning === "unknown" && signLabelWeight(label) > 0 && !isLinkLabel(label),
  );
  const found = {
    id,
    name,
    homepage,
    douyinNumber: meaning("douyinNumber")[0] ?? (id || name || homepage ? undefined : account),
    uid: meaning("uid")[0],
    followers: meaning("followers")[0],
    quote: findQuoteColumn(meaning("quote")),
    rebate: meaning("rebate")[0],
    platform: meaning("platform")[0],
  };
  return Object.fromEntries(
    Object.entries(found).flatMap(([role, column]) => (column ? [[role, column.index]] : [])),
  );
}

/** Another column that names other creators, and that the user may have meant. */
export function findRival(columns: ColumnSurvey[], chosen: number | undefined): number | undefined {
  const taken = columns.find(({ index }) => index === chosen);
  const idOf = (mentions: Mention[] = []): Mention | undefined =>
    mentions.find(({ kind }) => kind === "id" || kind === "link");
  const differs = ([row, mentions]: [number, Mention[]]): boolean => {
    const [other, own] = [idOf(mentions), idOf(taken?.signs.get(row))];
    return other !== undefined && other.value !== own?.value && (!!own || other.kind === "id");
  };
  return columns.find(
    ({ index, meaning, signs }) =>
      index !== chosen &&
      ["xingtuId", "name", "unknown"].includes(meaning) &&
      [...signs].some(differs),
  )?.index;
}
