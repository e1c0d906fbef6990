import { parseJson } from "~lib/util/json";
import type { ListFeed } from "~lib/xingtu/list-feed";
import type { SiteResponse } from "~lib/xingtu/site-response";

import { asSiteDrewIt, copyPage } from "./copy-page";
import { Disguise } from "./disguise";
import { disguiseJson, type JsonKind } from "./disguise-json";
import { BUNDLE_FORMAT, BUNDLE_VERSION, type Bundle, type RatesRecord } from "./format";
import { PageText } from "./page-text";

const SEARCH_WORD = /"\w*(?:keyword|query|nick)\w*"\s*:\s*("(?:[^"\\]|\\.)*")/g;

export function makeBundle(
  report: object,
  { calls, exchanges }: ListFeed,
  rates: RatesRecord[],
): Bundle {
  const creators = calls.flatMap(({ list }) => list?.creators ?? []);
  const searchWords = exchanges.flatMap(({ requestBody }) =>
    [...requestBody.matchAll(SEARCH_WORD)].map(([, quoted = ""]) => String(parseJson(quoted))),
  );
  const disguise = new Disguise([...searchWords, ...creators.map(({ name }) => name)]);
  const disguised = (response: SiteResponse, kind: JsonKind): SiteResponse => ({
    ...response,
    text: disguiseJson(response.text, disguise, kind),
  });
  return {
    format: BUNDLE_FORMAT,
    version: BUNDLE_VERSION,
    report,
    page: asSiteDrewIt(() => copyPage(disguise, new PageText(disguise, creators))),
    lists: exchanges.map(({ phase, startedAt, endedAt, requestBody, response }) => ({
      phase,
      startedAt,
      endedAt,
      requestBody: disguiseJson(requestBody, disguise),
      response: response && disguised(response, "list"),
    })),
    rates: rates.map(({ endpoint, period, via, authorId, response }) => ({
      endpoint,
      window: period,
      via,
      authorId: disguise.text(authorId),
      response: disguised(response, "rates"),
    })),
  };
}
