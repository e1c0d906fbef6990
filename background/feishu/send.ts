import { logError } from "~lib/errors/log";
import { isSameBitable, parseCode, parseLink } from "~lib/feishu/link";
import { PROGRESS_CHANNEL } from "~lib/feishu/types";
import type { Outcome, Progress, ProgressNote } from "~lib/feishu/types";
import type { RequestOf } from "~lib/messaging/protocol";
import { onAbort } from "~lib/util/abort";
import { createQueue } from "~lib/util/queue";

import { BitableApi } from "./api";
import { Delivery } from "./delivery";
import { Failure } from "./failure";
import { findTable, prepareFields } from "./prepare";
import { SentLog } from "./sent-log";
import { remembered } from "./stored";

type Request = RequestOf<"sendToFeishu">;

/** Two tabs that looked at the table at the same time would both add whoever it lacks. */
const inTurn = createQueue();
const stoppers = new Map<string, AbortController>();

async function chooseCode(request: Request): Promise<string> {
  const { code } = request;
  const saved = code.trim() ? undefined : await remembered.read();
  const parsed = parseCode(saved && isSameBitable(request, saved) ? saved.code : code);
  if ("problem" in parsed) throw new Failure({ code: parsed.problem });
  return parsed.code;
}

async function deliver(
  request: Request,
  stop: AbortSignal,
  onFields: (fieldsToAdd: number) => void,
  onProgress: (progress: Progress) => void,
): Promise<Progress> {
  const { sheet, appToken } = request;
  const link = parseLink(request);
  if ("problem" in link) throw new Failure({ code: link.problem });
  const code = await chooseCode(request);
  const api = new BitableApi(link, code, stop);
  const table = await findTable(api);
  // Only now, so that a slip does not replace a pair that works.
  await remembered.write({ link: request.link.trim(), appToken, code });
  const fields = await prepareFields(api, table.table_id, sheet.columns, onFields);
  const log = await SentLog.open(link.appToken, table.table_id);
  return new Delivery(api, table, { ...sheet, fields }, log, onProgress).run();
}

/** A send that is stopped while it waits need not see the other tab's to its end. */
function whenItsTurn(stop: AbortSignal, work: () => Promise<Progress>): Promise<Progress> {
  return new Promise((resolve, reject) => {
    const leave = (): void => reject(new Failure({ code: "stopped" }));
    onAbort(stop, leave);
    inTurn(() => {
      stop.removeEventListener("abort", leave);
      stop.throwIfAborted();
      return work();
    }).then(resolve, reject);
  });
}

export async function sendToFeishu(request: Request): Promise<Outcome> {
  const { sendId } = request;
  const stopper = new AbortController();
  stoppers.set(sendId, stopper);
  const channel = new BroadcastChannel(PROGRESS_CHANNEL);
  let latest: Progress | undefined;
  const onProgress = (progress: Progress): void => {
    latest = progress;
    channel.postMessage({ sendId, progress } satisfies ProgressNote);
  };
  const onFields = (fieldsToAdd: number): void =>
    channel.postMessage({ sendId, fieldsToAdd } satisfies ProgressNote);
  try {
    const stop = stopper.signal;
    return {
      progress: await whenItsTurn(stop, () => deliver(request, stop, onFields, onProgress)),
    };
  } catch (error) {
    if (error instanceof Failure) return { progress: latest, problem: error.problem };
    logError("sending to Feishu", error);
    return { progress: latest, problem: { code: "unexpected", detail: String(error) } };
  } finally {
    stoppers.delete(sendId);
    channel.close();
  }
}

export function stopSending(sendId: string): void {
  stoppers.get(sendId)?.abort();
}
