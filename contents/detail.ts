import type { PlasmoCSConfig } from "plasmo";

import { DetailVisits } from "~lib/detail/visits";
import { askIfPossible } from "~lib/messaging/ask";
import { acceptWorkerRequests } from "~lib/messaging/request-from-tab";
import { onNavigation } from "~lib/xingtu/navigation";
import { listenToTap } from "~lib/xingtu/tap/listen";
import { failOpen } from "~lib/xingtu/tap/protocol";

// Every page of the site, because it reaches detail pages without a page load too.
export const config: PlasmoCSConfig = {
  matches: ["https://www.xingtu.cn/*", "https://xingtu.cn/*"],
  run_at: "document_start",
};

const visits = new DetailVisits({
  log: (result) => console.info("[star-chart-search-enhancer] result", result),
  offerRates: (rates) => void askIfPossible("offerDetailRates", rates),
});
visits.navigate(location);
onNavigation(() => visits.navigate(location));
// An error here would surface in the site's console, and perhaps in its monitoring.
listenToTap((exchange) => failOpen(() => visits.receive(exchange)));
acceptWorkerRequests();
