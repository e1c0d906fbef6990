import type { Envelope } from "./protocol";

/** The build script puts a digest of all the scripts in its place. */
export const BUILD = "__DIGEST_OF_THIS_BUILD__";

/**
 * Chrome keeps running the old worker under new files, even after a restart, until the extension
 * is reloaded. It would not understand a page, nor open the database once a page has upgraded it.
 */
export async function isWorkerOutdated(): Promise<boolean> {
  const message = { name: "readBuild", request: {} };
  // A worker that is stopped at this moment says nothing about its age.
  const reply = await chrome.runtime
    .sendMessage<unknown, Envelope<"readBuild"> | undefined>(message)
    .catch(() => undefined);
  // Those of 1.0 and 1.1 refuse the question.
  return reply !== undefined && !("value" in reply && reply.value === BUILD);
}
