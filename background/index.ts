import { acceptSitePort } from "./requests/port";
import { routeMessage } from "./router";

chrome.runtime.onMessage.addListener(routeMessage);
chrome.runtime.onConnect.addListener(acceptSitePort);
chrome.runtime.onInstalled.addListener(({ reason }) => {
  if (reason === "install") void chrome.tabs.create({ url: "tabs/welcome.html" });
});
