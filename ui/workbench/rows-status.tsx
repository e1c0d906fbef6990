import { useEffect, useReducer, type ReactNode } from "react";

import type { RowSet } from "~lib/results/row";
import { t } from "~lib/text";
import { subscribeToStores } from "~stores/create-store";
import { rankingOf } from "~stores/ranking";
import { useStatus, type Notice } from "~stores/status";
import { clearFilters } from "~stores/view";

import { StatusLine, type StatusButton } from "../results/status-line";
import { describeTotals, describeUnsent, say, type Counts } from "../results/status-text";
import { useViewStore } from "../results/use-view";

export interface StatusProps {
  /** Said before the totals. A set that is unfinished must be called so here. */
  notices?: Notice[];
  /** The sentence that counts the rows, in words that suit the tab. */
  totals?: (counts: Counts) => string;
  buttons?: StatusButton[];
  progress?: number;
}

function describeCounts({ matching, total }: Counts): string {
  return t(matching === total ? "totalsOfAll" : "totalsOfSome", { matching, total });
}

export function RowsStatus(props: StatusProps & { set: RowSet | undefined }): ReactNode {
  const { set, notices = [], totals = describeCounts, buttons = [], progress } = props;
  const view = useViewStore();
  // The text depends on nearly every store.
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  useEffect(() => subscribeToStores(redraw), []);
  const { job, notice } = useStatus.getState();
  const all = [
    ...(notice ? [notice] : []),
    ...say("plain", job?.phase === "sending" && t("job_sending")),
    ...say("error", !job && describeUnsent()),
    ...notices,
    ...say("plain", set && describeTotals(view, set, totals)),
  ];
  const hasHiddenTicks = set && rankingOf(view, set).hiddenTicks > 0;
  const showTicked: StatusButton = [hasHiddenTicks, t("showTicked"), () => clearFilters(view)];
  return <StatusLine notices={all} buttons={[showTicked, ...buttons]} progress={progress} />;
}
