import type { NoAnswer, Question, Result } from "~lib/xingtu/question";
import { resourceOf } from "~lib/xingtu/resources";
import type { Resource } from "~lib/xingtu/resources/resource";

import type { StopCause } from "./interruption";

/** A needed answer that did not come. */
export interface Gap {
  key: Question;
  cause: StopCause;
  /** It could be about this creator or keyword alone. */
  mayBeOwn: boolean;
}

const OWN_FAILURES: NoAnswer[] = ["server", "timeout", "unreadable", "rejected", "forbidden"];
/** A healthy site fails for this many, or for this share of those it answers. */
const FEW = 2;
const FEW_SHARE = 0.02;

/** No rates, an unknown id and a refusal are answers too, once the worker has checked the site. */
export function gapIn(key: Question, result: Result): Gap | undefined {
  if (result.isUnconfirmed) return { key, cause: "unconfirmed", mayBeOwn: false };
  if ("value" in result || result.failure === "notFound") return undefined;
  const { failure: cause, isDropped } = result;
  const isRefusal = cause === "rejected" || cause === "forbidden";
  if (isRefusal && !isDropped && resourceOf(key).emptiness !== "trust") return undefined;
  return { key, cause, mayBeOwn: !isDropped && OWN_FAILURES.includes(cause) };
}

/**
 * Why a job with these gaps is not whole. As in a scan, a few creators may fail while the site
 * answers the others; anything more is an outage.
 */
export function whyNotWhole(
  gaps: Gap[],
  answered: ReadonlyMap<Resource, number>,
): StopCause | undefined {
  const failed = new Map<Resource, Set<Question>>();
  for (const { key } of gaps)
    failed.set(resourceOf(key), (failed.get(resourceOf(key)) ?? new Set<Question>()).add(key));
  const causes = gaps.flatMap(({ key, cause, mayBeOwn }) => {
    const failures = failed.get(resourceOf(key))?.size ?? 0;
    const answers = answered.get(resourceOf(key)) ?? 0;
    const areFew = failures < answers && failures <= Math.max(FEW, answers * FEW_SHARE);
    return mayBeOwn && areFew ? [] : [cause];
  });
  return causes.find((cause) => cause !== "unconfirmed") ?? causes[0];
}
