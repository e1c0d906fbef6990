import type { Handlers, MessageName } from "~lib/messaging/protocol";

import * as account from "./account/handlers";
import * as feishu from "./feishu/handlers";
import * as health from "./health/handlers";
import * as library from "./library/handlers";
import * as preferences from "./preferences/handlers";
import * as requests from "./requests/handlers";

const forEveryone = {
  ...account.forEveryone,
  ...health.forEveryone,
  ...library.forEveryone,
  ...preferences.forEveryone,
  ...requests.forEveryone,
};

export const HANDLERS: Handlers = {
  ...forEveryone,
  ...account.forOwnPages,
  ...feishu.forOwnPages,
  ...library.forOwnPages,
};

/** A content script that could change the settings could have a token sent anywhere. */
export function isOpenToContentScripts(name: MessageName): boolean {
  return name in forEveryone;
}
