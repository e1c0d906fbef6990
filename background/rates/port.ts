import * as v from "valibot";

import {
  NoticeSchema,
  RATES_PORT,
  TabMessageSchema,
  type TabMessage,
} from "~lib/messaging/rates-port";
import { isXingtuOrigin } from "~lib/xingtu/routes";

import { steadyNow } from "./clock";
import { ratesReady, scheduler } from "./service";
import { Tab } from "./tab";

function handle(tab: Tab, message: TabMessage): void {
  if (v.is(NoticeSchema, message)) tab.post({ type: "heard" });
  switch (message.type) {
    case "show":
      return scheduler.want(tab, message.keys, "shown");
    case "enqueue":
      return scheduler.want(tab, message.keys, "backlog", message.skipsCache);
    case "recall":
      return scheduler.want(tab, message.keys, undefined);
    case "freshStart":
      return scheduler.noteFreshStart(tab);
    case "resume":
      scheduler.resume();
      // The tab may know of a halt that this worker has forgotten.
      return tab.post({ type: "resumed" });
    case "refused":
      return scheduler.noteRefusal(message.refusal);
    case "fetched":
      return tab.finishFetch(message.ticket, message.response);
    case "dropBacklog":
      tab.backlog.clear();
      return scheduler.run();
    case "askTurn":
      tab.turn = { ticket: message.ticket, since: steadyNow() - message.agoMs };
      return scheduler.run();
  }
}

export function acceptRatesPort(port: chrome.runtime.Port): void {
  const { origin, tab: browserTab } = port.sender ?? {};
  const isAllowed = origin === location.origin || isXingtuOrigin(origin);
  if (port.name !== RATES_PORT || !isAllowed) return port.disconnect();

  const info = {
    id: browserTab?.id,
    origin: isXingtuOrigin(origin) ? origin : undefined,
    isIncognito: browserTab?.incognito ?? false,
  };
  const tab = new Tab(info, (message) => {
    try {
      port.postMessage(message);
    } catch {
      // The tab has just closed.
    }
  });
  void ratesReady.then(() => scheduler.add(tab));
  port.onMessage.addListener((message: unknown) => {
    const parsed = v.safeParse(TabMessageSchema, message);
    if (parsed.success) void ratesReady.then(() => handle(tab, parsed.output));
  });
  port.onDisconnect.addListener(() => {
    void chrome.runtime.lastError;
    void ratesReady.then(() => scheduler.remove(tab));
  });
}
