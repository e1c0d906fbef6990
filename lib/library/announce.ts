import { stamp } from "~lib/messaging/stamp";

export type LibraryChange = "scans" | "shortlists";

const CHANNEL = "library";

type Message = LibraryChange | Edited;

/** Reaches the extension's own pages, the caller's included. */
function post(message: Message): void {
  const channel = new BroadcastChannel(CHANNEL);
  channel.postMessage(message);
  channel.close();
}

function listen(act: (message: Message) => void, signal: AbortSignal): void {
  const channel = new BroadcastChannel(CHANNEL);
  channel.onmessage = ({ data }: MessageEvent<Message>) => act(data);
  signal.addEventListener("abort", () => channel.close());
}

export function announce(change: LibraryChange): void {
  post(change);
}

export function onLibraryChange(change: LibraryChange, act: () => void, signal: AbortSignal): void {
  listen((message) => message === change && act(), signal);
}

/** A member, or without `id` the list, whose own fields have changed and nothing else. */
export interface Edited {
  listId: string;
  id?: string | undefined;
}

export function announceEdit(edited: Edited): void {
  post(edited);
}

export function onEdit(act: (edited: Edited) => void, signal: AbortSignal): void {
  listen((message) => typeof message === "object" && act(message), signal);
}

/** Content scripts hear no channel of the extension's, but they do hear this key change. */
export const MEMBERSHIP_STAMP = "shortlistsChanged";

export function announceMembership(): void {
  announce("shortlists");
  stamp(MEMBERSHIP_STAMP);
}
