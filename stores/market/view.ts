import { createView } from "../view";

/** How the market page shows its search, in the site's list and in 全部结果 alike. */
export const useMarketView = createView();
