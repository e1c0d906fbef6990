import * as v from "valibot";

import { RATES_PORT, TabMessageSchema, type TabMessage } from "~lib/messaging/rates-port";
import { rateKey } from "~lib/rates/types";
import { isXingtuOrigin } from "~lib/xingtu/routes";

import { ratesReady, scheduler } from "./service";
import { Tab } from "./tab";

const CAPTCHA_HALT_MS = 10 * 60_000;
const QUEUES = { show: "shown", enqueue: "backlog", recall: undefined } as const;

/** Reloading is how users get past a halt; but opening another tab has solved no captcha. */
function endsHalt(tab: Tab): boolean {
  const { halt } = scheduler;
  if (halt?.cause !== "captcha") return true;
  return halt.tabIds.includes(tab.info.id) || Date.now() - halt.at > CAPTCHA_HALT_MS;
}

function handle(tab: Tab, message: TabMessage): void {
  switch (message.type) {
    case "show":
    case "enqueue":
    case "recall": {
      const keys = message.ids.map((id) => rateKey(message.window, id));
      return scheduler.want(tab, keys, QUEUES[message.type]);
    }
    case "pageLoaded":
      return endsHalt(tab) ? scheduler.resume() : undefined;
    case "resume":
      scheduler.resume();
      // The tab may know of a halt that this worker has forgotten.
      return tab.post({ type: "resumed" });
    case "refused":
      return scheduler.noteRefusal(message.refusal);
    case "fetched":
      return tab.finishFetch(message.ticket, message.reply);
    case "dropBacklog":
      tab.backlog.clear();
      return scheduler.run();
    case "askTurn":
      tab.turn = { ticket: message.ticket, since: message.since };
      return scheduler.run();
  }
}

export function acceptRatesPort(port: chrome.runtime.Port): void {
  const { origin, tab: browserTab } = port.sender ?? {};
  if (port.name !== RATES_PORT || !isXingtuOrigin(origin)) return port.disconnect();

  const info = { id: browserTab?.id, origin, isIncognito: browserTab?.incognito ?? false };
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
