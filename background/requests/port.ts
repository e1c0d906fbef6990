import * as v from "valibot";

import { logError } from "~lib/errors/log";
import { isNotice, SITE_PORT, TabMessageSchema, type TabMessage } from "~lib/messaging/site-port";
import type { Question, Result } from "~lib/xingtu/question";
import { isQuestion } from "~lib/xingtu/resources";
import { isXingtuOrigin } from "~lib/xingtu/routes";

import { steadyNow } from "./clock";
import { cache, restored, scheduler } from "./service";
import { Tab } from "./tab";

/** A key that is no question fails by itself, and the others go on. */
async function loadQuestions(tab: Tab, keys: string[]): Promise<Question[]> {
  const results = keys
    .filter((key) => !isQuestion(key))
    .map((key): [Question, Result] => [key as Question, { failure: "unexpected" }]);
  if (results.length > 0) {
    logError("port", new Error(`${results.length} keys are no questions`));
    tab.post({ type: "results", results });
  }
  const questions = keys.filter(isQuestion);
  await cache.load(questions);
  return questions;
}

async function handle(tab: Tab, message: TabMessage): Promise<void> {
  const keys = "keys" in message ? await loadQuestions(tab, message.keys) : [];
  switch (message.type) {
    case "show":
      return scheduler.want(tab, keys, "shown");
    case "enqueue":
      return scheduler.want(tab, keys, "backlog", message.freshSince);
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

/** Whatever goes wrong, the sender hears of it and does not wait on. */
async function receive(tab: Tab, message: unknown): Promise<void> {
  if (isNotice(message)) tab.post({ type: "heard" });
  try {
    const parsed = v.safeParse(TabMessageSchema, message);
    if (!parsed.success) throw new Error("A page sent the worker an invalid message");
    await handle(tab, parsed.output);
  } catch (error) {
    logError("port", error);
    tab.halt("unexpected");
  }
}

export function acceptSitePort(port: chrome.runtime.Port): void {
  const { origin, tab: browserTab } = port.sender ?? {};
  const isAllowed = origin === location.origin || isXingtuOrigin(origin);
  if (port.name !== SITE_PORT || !isAllowed) return port.disconnect();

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
  // A message may wait for the cache, and those after it must not overtake it.
  let handled = restored.then(() => scheduler.add(tab));
  port.onMessage.addListener((message: unknown) => {
    handled = handled.then(() => receive(tab, message));
  });
  port.onDisconnect.addListener(() => {
    void chrome.runtime.lastError;
    void handled.then(() => scheduler.remove(tab));
  });
}
