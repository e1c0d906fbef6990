import type { Row } from "./row";

/** Yuan for one search. An end is `Infinity` or 0 where the rate's range is open on that side. */
export interface Cost {
  cheap: number;
  dear: number;
}

interface CostInputs {
  creator: Pick<Row["creator"], "cpm">;
  rates: Pick<Row["rates"], "single">;
}

/** CPM ÷ (1000 × rate), with the rate in percent. A CPM of 0 is no price, not a free creator. */
export function estimateCost({
  creator: { cpm },
  rates: { single },
}: CostInputs): Cost | undefined {
  if (!cpm || single?.lower === undefined) return undefined;
  const { lower, upper = Infinity } = single;
  if (upper === 0 || (lower === 0 && upper === Infinity)) return undefined;
  return { cheap: cpm / (10 * upper), dear: cpm / (10 * lower) };
}

export function formatCost({ cheap, dear }: Cost): string {
  if (dear === Infinity) return `>${cheap.toFixed(2)}`;
  if (cheap === 0) return `<${dear.toFixed(2)}`;
  return cheap === dear ? dear.toFixed(2) : `${cheap.toFixed(2)} - ${dear.toFixed(2)}`;
}
