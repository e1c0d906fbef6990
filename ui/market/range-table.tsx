import { useLayoutEffect, useRef, type ReactNode } from "react";

import { CopyButtons } from "../results/copy-buttons";
import { NarrowingControls } from "../results/narrowing-controls";
import { ResultsPanel } from "../results/results-panel";
import { fillWindow } from "./fill-window";
import { hostOf } from "./host";
import { useCollection } from "./use-collection";

/** 全部结果, in the place of the site's list. */
export function RangeTable(): ReactNode {
  const set = useCollection();
  const filters = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => fillWindow(filters.current && hostOf(filters.current)), []);
  return (
    <>
      <div ref={filters} className="row narrowing">
        <NarrowingControls />
      </div>
      <ResultsPanel set={set} tools={<CopyButtons set={set} />} />
    </>
  );
}
