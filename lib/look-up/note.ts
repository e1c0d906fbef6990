import { pricesReadAt } from "~lib/creators/price-age";
import { hasPrices } from "~lib/creators/kinds";
import { ANSWER_LIFETIME_MS } from "~lib/rates/types";
import type { StopCause } from "~lib/scan/interruption";
import { t, type TextKey } from "~lib/text";
import { localTime } from "~lib/util/local-time";

import type { LookUpRow } from "./look-up-row";
import { followersAgree } from "./matching/evidence";
import type { AskFailure, Uncertain } from "./matching/match";
import { isSameName } from "./matching/names";
import { tierName, xingtuPrice } from "./quote";
import type { Line } from "./reading/line";

type Part = string | false | undefined;

/** These also stand in a sheet that is passed on, so they say what to do in words that hold there. */
const REMEDIES: Partial<Record<StopCause, TextKey>> = {
  captcha: "remedy_captcha",
  login: "remedy_login",
  network: "remedy_network",
  tierLimit: "remedy_tierLimit",
  noTab: "remedy_noTab",
  gone: "remedy_changed",
  unreadable: "remedy_changed",
};

function failed(what: "search" | "rates" | "figures" | "halt", failure: StopCause): string {
  const remedy = t(REMEDIES[failure] ?? "remedy_later");
  return t(`noteFailed_${what}`, { cause: t(`cause_${failure}`) }) + remedy;
}

function onUnsearchable({ problem, reason }: Line): string {
  return problem === "idRewritten" ? t("note_idRewritten") : t(`note_${reason ?? "notAnId"}`);
}

function onNotFound({ id, rewrittenId, douyinNumber, mayBeName, secUid }: Line): string {
  if (id) return t("note_unknownId");
  if (rewrittenId) return t("note_rewrittenNotFound");
  const sign = mayBeName ? "word" : douyinNumber ? "douyinNumber" : secUid ? "homepage" : "name";
  return t("note_notFound", { sign: t(`sign_${sign}`) });
}

export function describeUncertainty({ reason }: Uncertain): string {
  return t(`uncertain_${reason}`);
}

/** A halt leaves rows unasked, and its cause is theirs. */
function notAsked(cause: StopCause | undefined): string {
  const isOwnDoing = !cause || cause === "stopped" || cause === "reloaded";
  return isOwnDoing ? t("note_notAsked") : failed("halt", cause);
}

function onRates({ rates, lookUp: { finding } }: LookUpRow, unfinished?: StopCause): Part {
  if (rates.status === "loading") return notAsked(unfinished);
  if (rates.isUnconfirmed) return t("note_unconfirmed");
  if (rates.status === "missing")
    return t((rates.single ?? rates.personal) ? "note_oneRate" : "note_noRates");
  const result = rates.status === "failed" ? finding?.rates : undefined;
  return result && "failure" in result && failed("rates", result.failure);
}

function onFiguresFailure(failure: AskFailure | "notFound" | "notFoundUnconfirmed"): string {
  const isUnknown = failure === "notFound" || failure === "notFoundUnconfirmed";
  return isUnknown ? t("note_noProfile") : failed("figures", failure);
}

function onFigures({ creator, rates, lookUp: { line, finding } }: LookUpRow): Part[] {
  const { figures, facts } = finding ?? {};
  const pricedAt = hasPrices(creator) ? pricesReadAt(creator) : undefined;
  const isOld = !!pricedAt && (rates.answeredAt ?? 0) - pricedAt > ANSWER_LIFETIME_MS;
  const isPriceKnown = creator.listAt !== undefined || facts?.prices !== undefined;
  const { quote, unreadQuote } = line;
  return [
    !figures && rates.status !== "loading" && t("note_figuresNotAsked"),
    figures && figures !== "done" && onFiguresFailure(figures),
    isOld && t("note_oldPrice", { date: localTime(pricedAt).slice(0, 10) }),
    quote &&
      isPriceKnown &&
      !xingtuPrice(creator, quote.tier) &&
      t("note_noPrice", { tier: tierName(quote.tier) }),
    unreadQuote && t("note_unreadQuote", { text: unreadQuote }),
  ];
}

/** Where a stronger sign has decided, the weaker ones may still show that the row is wrong. */
export function warningOn({ creator, lookUp: { line, outcome } }: LookUpRow): string {
  if (outcome.status !== "matched") return "";
  const { name, followers } = creator;
  return [
    line.name &&
      name &&
      !isSameName(line.name, name) &&
      t("note_otherName", { given: line.name, name }),
    followersAgree(line.followers, followers) === false &&
      t("note_otherFollowers", { count: followers?.toLocaleString("en") ?? "" }),
  ]
    .filter(Boolean)
    .join("");
}

/** The column 查询说明: the cause and what to do. Empty for a row with nothing to remark on. */
export function noteOn(row: LookUpRow, unfinished?: StopCause): string {
  const { line, outcome, finding } = row.lookUp;
  switch (outcome.status) {
    case "matched":
      return [warningOn(row), onRates(row, unfinished), ...onFigures(row)].filter(Boolean).join("");
    case "uncertain":
      return describeUncertainty(outcome) + t("note_choose");
    case "failed":
      return failed("search", outcome.failure);
    case "unsearchable":
      return onUnsearchable(line);
    case "notFound":
      return finding?.figures === "notFoundUnconfirmed"
        ? t("note_unknownIdUnconfirmed")
        : onNotFound(line);
    case "rejected":
      return t("note_rejected");
    case "waiting":
      return notAsked(unfinished);
  }
}
