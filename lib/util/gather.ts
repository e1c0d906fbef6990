export interface Gathering<Item> {
  add: (items: Item[]) => void;
  drop: () => void;
}

/** Hands items over together: when none has come for `quietMs`, or the first has waited `longestMs`. */
export function gather<Item>(
  take: (items: Item[]) => void,
  { quietMs, longestMs }: { quietMs: number; longestMs: number },
): Gathering<Item> {
  const waiting: Item[] = [];
  let quiet: ReturnType<typeof setTimeout> | undefined;
  let longest: ReturnType<typeof setTimeout> | undefined;
  function empty(): Item[] {
    clearTimeout(quiet);
    clearTimeout(longest);
    longest = undefined;
    return waiting.splice(0);
  }
  return {
    add(items) {
      waiting.push(...items);
      clearTimeout(quiet);
      quiet = setTimeout(() => take(empty()), quietMs);
      longest ??= setTimeout(() => take(empty()), longestMs);
    },
    drop: () => void empty(),
  };
}
