const PAGE = "tabs/workbench.html";

/** Shows the workbench that is open, or opens one. */
export async function openWorkbench(): Promise<void> {
  const url = chrome.runtime.getURL(PAGE);
  const pages = await chrome.runtime.getContexts({ contextTypes: ["TAB"] });
  const open = pages.find(({ documentUrl }) => documentUrl?.startsWith(url));
  const tab = open
    ? await chrome.tabs.update(open.tabId, { active: true })
    : await chrome.tabs.create({ url });
  if (tab) await chrome.windows.update(tab.windowId, { focused: true });
}
