import { toRateState } from "~lib/rates/state";
import { readCreator } from "~lib/xingtu/creator";

/** For fast-check: the same cases on every run. */
export const SEEDED = { seed: 20260422, numRuns: 300 };

export const idOf = (number) => `7${String(number).padStart(18, "0")}`;

export function creator(number, name = `达人${number}`, fields = {}) {
  return readCreator(
    { star_id: idOf(number), attribute_datas: { nick_name: name, ...fields } },
    "",
  );
}

export function row(number, figures = {}, name?, fields?) {
  return {
    creator: creator(number, name, fields),
    rates: toRateState({ figures, at: 0 }),
    period: 30,
  };
}

export function listPage(page, creators, hasMore = true) {
  return { page, pageSize: 20, total: 100, hasMore, creators };
}

export function response(body, more = {}) {
  const text = typeof body === "string" ? body : JSON.stringify(body);
  return { status: 200, text, captcha: false, redirected: false, retryAfter: null, ...more };
}

/** A creator on the way into a shortlist. */
export function candidate(number, more = {}) {
  const result = { figures: { single: "0.25%-0.5%", personal: "<0.02%" }, at: 1 };
  return { creator: creator(number), period: 30, result, ...more };
}
