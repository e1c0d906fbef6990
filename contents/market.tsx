import type {
  PlasmoCSConfig,
  PlasmoCSUIJSXContainer,
  PlasmoGetRootContainer,
  PlasmoRender,
} from "plasmo";

import { watchErrors } from "~lib/errors/watch";
import { followRoutes } from "~ui/market/follow-routes";
import { createContainer } from "~ui/market/host";

// Every page of the site, because it reaches the market without a page load too.
export const config: PlasmoCSConfig = {
  matches: ["https://www.xingtu.cn/*", "https://xingtu.cn/*"],
  run_at: "document_idle",
};

watchErrors("market");

// No anchor is exported: Plasmo would poll the document for it. Each visit places its own host.
export const getRootContainer: PlasmoGetRootContainer = createContainer;

export const render: PlasmoRender<PlasmoCSUIJSXContainer> = ({ anchor, createRootContainer }) =>
  followRoutes(() => createRootContainer?.(anchor));
