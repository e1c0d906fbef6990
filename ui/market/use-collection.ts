import { useEffect, useState } from "react";

import { subscribeToStores } from "~stores/create-store";
import { readCollection, type Collection } from "~stores/market/collection";

/** Ranking and drawing the table for every answer would slow the scan that brings them. */
const FILLING_REDRAW_MS = 400;

export function useCollection(): Collection {
  const [collection, setCollection] = useState(readCollection);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    function show(): void {
      clearTimeout(timer);
      timer = undefined;
      setCollection(readCollection());
    }
    const unsubscribe = subscribeToStores(() => {
      if (readCollection().isFilling) timer ??= setTimeout(show, FILLING_REDRAW_MS);
      else show();
    });
    show();
    return () => {
      unsubscribe();
      clearTimeout(timer);
    };
  }, []);
  return collection;
}
