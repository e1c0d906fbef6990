import type { ReactNode } from "react";

import { useBatch } from "~stores/batch";
import type { Actions } from "~actions/market/session";
import { showsTable } from "~stores/market/collection";
import { useMarketView } from "~stores/market/view";

import { ErrorBoundary } from "../diagnosis/error-boundary";
import { BatchDialog } from "../results/batch-dialog";
import { ViewContext } from "../results/use-view";
import { Toolbar } from "../toolbar/toolbar";
import { useDerived } from "../use-derived";
import { AddCreator } from "./add-creator";
import { RangeTable } from "./range-table";

export function MarketApp({ actions }: { actions: Actions }): ReactNode {
  const hasTable = useDerived(showsTable);
  const draft = useBatch((batch) => batch.draft);
  return (
    <ViewContext value={useMarketView}>
      <ErrorBoundary name="the toolbar">
        <Toolbar actions={actions} />
      </ErrorBoundary>
      {hasTable && (
        <ErrorBoundary name="the table">
          <RangeTable />
        </ErrorBoundary>
      )}
      {draft && (
        <ErrorBoundary name="the batch dialog">
          <BatchDialog draft={draft} />
        </ErrorBoundary>
      )}
      <ErrorBoundary name="the shortlist dialog">
        <AddCreator />
      </ErrorBoundary>
    </ViewContext>
  );
}
