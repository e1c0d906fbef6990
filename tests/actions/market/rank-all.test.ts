import "../../support/fresh-database";

import { expect, test } from "vitest";

import { rankAll } from "~actions/market/rank-all";
import { showsTable } from "~stores/market/collection";
import { useScreen } from "~stores/market/screen";

import { listing, range, visitFakeMarket } from "../../support/fake-market";

const CHEAPEST_FIRST = { column: "cost", descending: false };

test.for(["美食", "露营"])(
  "一键排名 ranks the search %s that is still on its way",
  async (word) => {
    const answer = listing(range(0, 60));
    const market = await visitFakeMarket(answer);
    await market.export();
    await market.search("美妆", answer);
    await market.search(word, () => undefined);
    useScreen.setState({ isSettled: false });
    market.jobs.start(rankAll);
    await market.search(word, answer);
    expect([showsTable(), market.view.getState().criteria.sort]).toEqual([true, CHEAPEST_FIRST]);
  },
);
