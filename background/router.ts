import * as v from "valibot";

import { logError } from "~lib/errors/log";
import { HEALTH_REQUESTS } from "~lib/messaging/messages/health";
import { REQUESTS, type Envelope, type MessageName, type RequestOf } from "~lib/messaging/protocol";
import { isXingtuOrigin } from "~lib/xingtu/routes";

import { HANDLERS, isOpenToContentScripts } from "./handlers";
import { keepAliveDuring } from "./keep-alive";
import { restored } from "./requests/service";

const MessageSchema = v.object({
  name: v.picklist(Object.keys(REQUESTS) as MessageName[]),
  request: v.unknown(),
});

async function call<Name extends MessageName>(
  name: Name,
  request: unknown,
  sender: chrome.runtime.MessageSender,
): Promise<Envelope<Name>> {
  return {
    value: await HANDLERS[name](v.parse(REQUESTS[name], request) as RequestOf<Name>, sender),
  };
}

async function answer(
  message: unknown,
  sender: chrome.runtime.MessageSender,
): Promise<Envelope<MessageName>> {
  const { origin } = sender;
  const { name, request } = v.parse(MessageSchema, message);
  const isAllowed =
    origin === location.origin || (isXingtuOrigin(origin) && isOpenToContentScripts(name));
  if (!isAllowed) throw new Error(`${name} is not open to this sender`);
  if (!(name in HEALTH_REQUESTS)) await restored;
  return keepAliveDuring(call(name, request, sender));
}

/** Always replies, so that no caller is left waiting. */
export function routeMessage(
  message: unknown,
  sender: chrome.runtime.MessageSender,
  reply: (envelope: Envelope<MessageName>) => void,
): true {
  answer(message, sender).then(reply, (error: unknown) => {
    logError("answering a page", error);
    reply({ error: String(error) });
  });
  return true;
}
