import { isOrphaned } from "~lib/messaging/ask";
import { ListFeed } from "~lib/xingtu/list-feed";
import { onNavigation } from "~lib/xingtu/navigation";
import { claimPage } from "~lib/xingtu/other-copies";
import { isMarketPath } from "~lib/xingtu/routes";
import { ScreenReader } from "~lib/xingtu/screen";
import { OWN } from "~lib/xingtu/selectors";
import { listenToTap } from "~lib/xingtu/tap/listen";

import { ignoreSecondClicks } from "../controls/ignore-second-clicks";
import { visitMarket } from "./visit";

/** Starts a visit whenever the site shows the market, and ends it when the site leaves. */
export function followRoutes(createContainer: () => Element | Promise<Element> | undefined): void {
  const otherCopy = claimPage();
  if (!otherCopy) return;
  ignoreSecondClicks(`[${OWN}]`);
  // These outlive a visit: the site may show a list again without asking for it again.
  const page = { feed: new ListFeed(), reader: new ScreenReader(), otherCopy };
  let visit: AbortController | undefined;

  async function followRoute(): Promise<void> {
    if (!isMarketPath(location.pathname)) {
      visit?.abort();
      visit = undefined;
    } else if (!visit && !isOrphaned()) {
      const { signal } = (visit = new AbortController());
      const container = await createContainer();
      if (container && !signal.aborted) visitMarket(page, container, signal);
    }
  }

  listenToTap((exchange) => page.feed.receive(exchange));
  onNavigation(() => void followRoute());
  void followRoute();
}
