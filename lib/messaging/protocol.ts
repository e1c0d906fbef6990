import type * as v from "valibot";

import { ACCOUNT_REQUESTS, type AccountReplies } from "./messages/account";
import { FEISHU_REQUESTS, type FeishuReplies } from "./messages/feishu";
import { HEALTH_REQUESTS, type HealthReplies } from "./messages/health";
import { LIBRARY_REQUESTS, type LibraryReplies } from "./messages/library";
import { PREFERENCES_REQUESTS, type PreferencesReplies } from "./messages/preferences";
import { RATES_REQUESTS, type RatesReplies } from "./messages/rates";

/** Every message to the worker, with the shape that it is checked against on arrival. */
export const REQUESTS = {
  ...ACCOUNT_REQUESTS,
  ...FEISHU_REQUESTS,
  ...HEALTH_REQUESTS,
  ...LIBRARY_REQUESTS,
  ...PREFERENCES_REQUESTS,
  ...RATES_REQUESTS,
};
export type Replies = AccountReplies &
  FeishuReplies &
  HealthReplies &
  LibraryReplies &
  PreferencesReplies &
  RatesReplies;

export type MessageName = keyof typeof REQUESTS;
export type RequestOf<Name extends MessageName> = v.InferOutput<(typeof REQUESTS)[Name]>;
export type Envelope<Name extends MessageName> = { value: Replies[Name] } | { error: string };

export type Handlers = {
  [Name in MessageName]: (
    request: RequestOf<Name>,
    sender: chrome.runtime.MessageSender,
  ) => Replies[Name] | Promise<Replies[Name]>;
};
