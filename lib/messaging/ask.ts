import type { Envelope, MessageName, Replies, RequestOf } from "./protocol";

/** Sends a message to the worker. Rejects when the worker fails or is stopped before it replies. */
export async function ask<Name extends MessageName>(
  name: Name,
  request: RequestOf<Name>,
): Promise<Replies[Name]> {
  const envelope: Envelope<Name> = await chrome.runtime.sendMessage({ name, request });
  if ("error" in envelope) throw new Error(envelope.error);
  return envelope.value;
}

/** For conveniences that the caller can do without. */
export function askIfPossible<Name extends MessageName>(
  name: Name,
  request: RequestOf<Name>,
): Promise<Replies[Name] | undefined> {
  return ask(name, request).catch(() => undefined);
}

/** For a request that is safe to repeat: the worker may be stopped with it in its hands. */
export async function askTwice<Name extends MessageName>(
  name: Name,
  request: RequestOf<Name>,
): Promise<Replies[Name] | undefined> {
  return ask(name, request).catch(() => askIfPossible(name, request));
}

/** After an update or removal, a content script runs on with no extension behind it. */
export function isOrphaned(): boolean {
  return !chrome.runtime?.id;
}
