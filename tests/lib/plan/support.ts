import { row } from "~tests/support/fixtures";

/** A member with a price in yuan, expected plays and a single-video rate. */
export function member(number, { price, plays, single, name, terms, note, ...figures } = {}) {
  const plain = row(number, { single }, name);
  const creator = { ...plain.creator, price, expectedPlays: plays, ...figures };
  return { ...plain, creator, terms, note };
}

/** Gives numbers from 0 to 1, the same on every run. */
export function seeded(seed = 1) {
  return () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
}
