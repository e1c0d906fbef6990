import { watchErrors } from "~lib/errors/watch";

import { keepError } from "./health/errors";
import { acceptSitePort } from "./requests/port";
import { routeMessage } from "./router";

watchErrors("worker", (logged) => void keepError(logged));
chrome.runtime.onMessage.addListener(routeMessage);
chrome.runtime.onConnect.addListener(acceptSitePort);
chrome.runtime.onInstalled.addListener(({ reason }) => {
  if (reason === "install") void chrome.tabs.create({ url: "tabs/welcome.html" });
});
