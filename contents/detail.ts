import type { PlasmoCSConfig } from "plasmo";

import { DetailVisits } from "~lib/detail/visits";
import { logError } from "~lib/errors/log";
import { watchErrors } from "~lib/errors/watch";
import { askIfPossible } from "~lib/messaging/ask";
import { acceptWorkerRequests } from "~lib/messaging/request-from-tab";
import { onNavigation } from "~lib/xingtu/navigation";
import { listenToTap, onTapFault } from "~lib/xingtu/tap/listen";

// Every page of the site, because it reaches detail pages without a page load too.
export const config: PlasmoCSConfig = {
  matches: ["https://www.xingtu.cn/*", "https://xingtu.cn/*"],
  run_at: "document_start",
};

watchErrors("site");
onTapFault((fault) => logError("watching the site's requests", fault));

const visits = new DetailVisits({
  log: (result) => console.info("[star-chart-search-enhancer] result", result),
  offerRates: (rates) => void askIfPossible("offerDetailRates", rates),
});
visits.navigate(location);
onNavigation(() => visits.navigate(location));
listenToTap((exchange) => {
  try {
    visits.receive(exchange);
  } catch (error) {
    logError("reading a detail page", error);
  }
});
acceptWorkerRequests();
