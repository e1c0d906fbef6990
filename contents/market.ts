import type { PlasmoCSConfig } from "plasmo";

import { isOrphaned } from "~lib/messaging/ask";
import { visitMarket } from "~ui/market/visit";
import { ListFeed } from "~lib/xingtu/list-feed";
import { onNavigation } from "~lib/xingtu/navigation";
import { isMarketPath } from "~lib/xingtu/routes";
import { ScreenReader } from "~lib/xingtu/screen";
import { listenToTap } from "~lib/xingtu/tap/listen";

// Every page of the site, because it reaches the market without a page load too.
export const config: PlasmoCSConfig = {
  matches: ["https://www.xingtu.cn/*", "https://xingtu.cn/*"],
  run_at: "document_idle",
};

// These outlive a visit: the site may show a list again without asking for it again.
const feed = new ListFeed();
const reader = new ScreenReader();
let visit: AbortController | undefined;

function followRoute(): void {
  if (!isMarketPath(location.pathname)) {
    visit?.abort();
    visit = undefined;
  } else if (!visit && !isOrphaned()) {
    visit = new AbortController();
    visitMarket(feed, reader, visit.signal);
  }
}

listenToTap((exchange) => feed.receive(exchange));
onNavigation(followRoute);
followRoute();
