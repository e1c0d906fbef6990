import { findScans } from "~lib/library/find-scans";
import { digest } from "~lib/library/read-scans";
import { inOrder } from "~lib/library/save-scan";
import { changeTicks, readSetup, saveSetup } from "~lib/library/searches";
import type { Handlers } from "~lib/messaging/protocol";

/** In order with the saving of scans. An incognito tab leaves nothing behind, and is given nothing. */
function forSearch<Request extends { searchKey: string }, Reply>(
  work: (searchId: string, request: Request) => Promise<Reply>,
): (request: Request, sender: chrome.runtime.MessageSender) => Promise<Reply | undefined> {
  return async (request, { tab }) =>
    tab?.incognito || !request.searchKey
      ? undefined
      : inOrder(async () => work(await digest(request.searchKey), request));
}

export const forEveryone: Pick<Handlers, "findScans" | "changeTicks" | "readSetup" | "saveSetup"> =
  {
    findScans: forSearch((searchId, { period }) => findScans(searchId, period)),
    changeTicks: forSearch((searchId, { changes }) => changeTicks(searchId, changes)),
    readSetup: forSearch(readSetup),
    saveSetup: forSearch((searchId, { setup }) => saveSetup(searchId, setup)),
  };
