import { latestErrors, type LoggedError } from "~lib/errors/log";
import { createQueue } from "~lib/util/queue";

/** The session's storage outlives a stopped worker, and is gone with the browser or an update. */
const KEY = "errors";
const inOrder = createQueue();

async function read(): Promise<LoggedError[]> {
  return (await chrome.storage.session.get<{ [KEY]?: LoggedError[] }>(KEY))[KEY] ?? [];
}

export function readErrors(): Promise<LoggedError[]> {
  return inOrder(read);
}

/** Never rejects: logging that failure would bring it here again. */
export function keepError(logged: LoggedError): Promise<void> {
  return inOrder(async () => {
    await chrome.storage.session.set({ [KEY]: latestErrors([...(await read()), logged]) });
  }).catch(console.error);
}
