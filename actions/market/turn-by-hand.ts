import { closeIfLast } from "~lib/scan/coverage";
import { needsTurningByHand } from "~lib/scan/interruption";
import type { Site } from "~lib/scan/page-turner";
import type { ListPage } from "~lib/xingtu/list-api";

import { currentLimit, readCollection } from "~stores/market/collection";
import { recordPage, settledPages, useScan } from "~stores/market/scan";
import { useScreen } from "~stores/market/screen";
import { useStatus } from "~stores/status";

export function isTurnedByHand(): boolean {
  return !useStatus.getState().job && needsTurningByHand(readCollection().unfinished);
}

/** Gathers a page that the user has turned to, in whatever order, where the scan could not. */
export function gatherTurnedPage(site: Site, sinceCallId: number): ListPage | undefined {
  const limit = currentLimit();
  const pages = settledPages();
  const isWanted = ({ page }: ListPage): boolean =>
    typeof limit === "number" && page <= limit && !pages.has(page);
  // The page on screen is no second reading, but it will do as a first.
  const isUnread = (list: ListPage): boolean =>
    list === useScreen.getState().list && !useScan.getState().pages.has(list.page);
  const { list } =
    site
      .calls()
      .findLast(
        ({ id, searchKey, list }) =>
          searchKey === site.searchKey() &&
          list &&
          isWanted(list) &&
          (id > sinceCallId || isUnread(list)),
      ) ?? {};
  if (list) recordPage(closeIfLast(list, list.total, site.pager.lastPage()));
  return list;
}
