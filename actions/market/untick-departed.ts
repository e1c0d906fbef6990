import { t } from "~lib/text";

import { currentLimit, readCollection } from "~stores/market/collection";
import { useMarketView } from "~stores/market/view";
import { notify, useStatus } from "~stores/status";
import { setTicks } from "~stores/view";

/** Only a scan that has just read every one of a search's creators shows who has left it. */
export function untickDeparted(): void {
  const { creators, hasAllPages, shortfall, isCapped, unfinished } = readCollection();
  if (currentLimit() !== Infinity || !hasAllPages || unfinished || shortfall || isCapped) return;
  const present = new Set(creators.map(({ key }) => key));
  const departed = [...useMarketView.getState().ticks].filter((key) => !present.has(key));
  if (departed.length === 0) return;
  setTicks(useMarketView, departed, false);
  const said = useStatus.getState().notice?.text ?? "";
  notify("warning", said + t("ticksDeparted", { count: departed.length }));
}
