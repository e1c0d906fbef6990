import type { Facts } from "~lib/creators/facts";
import { hasListFigures } from "~lib/creators/kinds";
import { factsOfCreator } from "~lib/creators/to-facts";
import { isFresh } from "~lib/rates/types";
import type { NoAnswer } from "~lib/xingtu/question";

import type { Ask } from "./fill";

export interface AskedFigures {
  /** What was read now. It is stored already. */
  facts: Facts;
  /** Why the profile or the prices are lacking. */
  failure?: NoAnswer;
}

/** Whether the list figures, or what stands in for them, were read within 24 hours. */
export function hasFreshFigures({ list, profile, prices }: Facts = {}): boolean {
  if (list && hasListFigures(list.value) && isFresh(list.at)) return true;
  return [profile, prices].every((fact) => fact && isFresh(fact.at));
}

/** One search brings all of a creator's list figures. Failing that, three requests bring the main ones. */
export async function askFigures(ask: Ask, id: string): Promise<AskedFigures> {
  const hits = await ask("search", id, { isOptional: true });
  const hit = "value" in hits && hits.value.find((creator) => creator.id === id);
  if (hit) return { facts: factsOfCreator(hit) };

  const [profile, prices, plays] = await Promise.all([
    ask("profile", id),
    ask("prices", id),
    ask("plays", id, { isOptional: true }),
  ]);
  const facts = {
    ...("value" in profile && { profile }),
    ...("value" in prices && { prices }),
    ...("value" in plays && { plays }),
  };
  const [failure] = [profile, prices].flatMap((one) => ("failure" in one ? [one.failure] : []));
  return failure ? { facts, failure } : { facts };
}
