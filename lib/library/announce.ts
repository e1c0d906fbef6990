import { stamp } from "~lib/messaging/stamp";

export type LibraryChange = "scans" | "shortlists";

const CHANNEL = "library";

/** Reaches the extension's own pages, the caller's included. */
export function announce(change: LibraryChange): void {
  const channel = new BroadcastChannel(CHANNEL);
  channel.postMessage(change);
  channel.close();
}

export function onLibraryChange(change: LibraryChange, act: () => void, signal: AbortSignal): void {
  const channel = new BroadcastChannel(CHANNEL);
  channel.onmessage = ({ data }) => data === change && act();
  signal.addEventListener("abort", () => channel.close());
}

/** Content scripts hear no channel of the extension's, but they do hear this key change. */
export const MEMBERSHIP_STAMP = "shortlistsChanged";

export function announceMembership(): void {
  announce("shortlists");
  stamp(MEMBERSHIP_STAMP);
}
