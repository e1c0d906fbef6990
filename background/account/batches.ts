import { canSignIn, logtoBase } from "~lib/account/settings";
import type { BatchOutcome, BatchSummary, StoredBatch } from "~lib/account/types";
import type { Replies, RequestOf } from "~lib/messaging/protocol";
import { database } from "~lib/storage/database";

import { readSettings } from "../settings";
import { countWrites, readBatches, writeBatch } from "./batch-log";
import { postBatch } from "./post-batch";
import { readAccount, readSignInState } from "./session";

const RECENT_BATCHES = 10;

/** What is being sent now, by attempt id, so that asking twice sends once. */
const sending = new Map<string, Promise<BatchOutcome>>();

function sendOnce(attemptId: string, send: () => Promise<BatchOutcome>): Promise<BatchOutcome> {
  const outcome = sending.get(attemptId) ?? send().finally(() => sending.delete(attemptId));
  sending.set(attemptId, outcome);
  return outcome;
}

function summarise({
  attemptId,
  payload,
  state,
  acceptedCount,
  problem,
}: StoredBatch): BatchSummary {
  const { batchId, batchName: name, createdAt, authors } = payload;
  const summary = {
    batchId,
    name,
    createdAt,
    count: authors.length,
    state,
    acceptedCount,
    problem,
  };
  const diedWithItsWorker = state === "sending" && !sending.has(attemptId);
  return diedWithItsWorker
    ? { ...summary, state: "failed", problem: { code: "interrupted" } }
    : summary;
}

interface History {
  revision: string;
  batches: BatchSummary[];
  authorIds: string[];
}

/** The popup asks every second, and a tab whenever it gains focus. */
let history: History | undefined;

async function readRevision(): Promise<{ accountId: string | undefined; revision: string }> {
  const accountId = (await readAccount())?.id;
  return { accountId, revision: [accountId, await countWrites(), ...sending.keys()].join() };
}

/** The signed-in account's batches, newest first, and the creators in those that arrived. */
async function readHistory(): Promise<History> {
  const { accountId, revision } = await readRevision();
  if (history?.revision === revision) return history;
  const batches = accountId ? await readBatches(accountId) : [];
  const authors = batches.flatMap(({ state, payload }) =>
    state === "sent" ? payload.authors : [],
  );
  const authorIds = [...new Set(authors.map(({ authorId }) => authorId))];
  return (history = { revision, batches: batches.map(summarise), authorIds });
}

/** An unsent batch stays listed however old it is. */
export async function readRecentBatches(): Promise<BatchSummary[]> {
  const { batches } = await readHistory();
  return batches.filter(({ state }, index) => index < RECENT_BATCHES || state !== "sent");
}

export async function readSubmitted(known?: string): Promise<Replies["readSubmitted"]> {
  if (known === (await readRevision()).revision) return "unchanged";
  const { revision, batches, authorIds } = await readHistory();
  return { revision, authorIds, unsent: batches[0]?.state === "failed" ? batches[0] : undefined };
}

export async function readDestination(): Promise<Replies["readDestination"]> {
  const settings = await readSettings();
  if (!canSignIn(settings) || !settings.batchUrl) return { problem: { code: "notSetUp" } };
  const account = await readAccount();
  if (!account) {
    const hasExpired = readSignInState().signInProblem?.code === "signInAgain";
    return { problem: { code: hasExpired ? "signInAgain" : "signedOut" } };
  }
  const { id: accountId, name: accountName, organization } = account;
  if (settings.useOrganizations && !organization) return { problem: { code: "noOrganization" } };
  return { url: settings.batchUrl, accountId, accountName, organization };
}

async function saveAndSend(url: string, batch: StoredBatch): Promise<BatchOutcome> {
  try {
    await writeBatch({ ...batch, state: "sending", problem: undefined });
  } catch {
    return { problem: { code: "storageFull" } };
  }
  const delivery = await postBatch(url, batch);
  const state = "problem" in delivery ? "failed" : "sent";
  const settled: StoredBatch = { ...batch, problem: undefined, ...delivery, state };
  // The user must hear the outcome even if it cannot be written down.
  await writeBatch(settled).catch(() => undefined);
  return { batch: summarise(settled) };
}

export function submitBatch(request: RequestOf<"submitBatch">): Promise<BatchOutcome> {
  const { attemptId, authors, confirmed } = request;
  return sendOnce(attemptId, async () => {
    const earlier = await (await database()).getFromIndex("batches", "attemptId", attemptId);
    if (earlier) return { batch: summarise({ ...earlier, attemptId: "" }) };

    const destination = await readDestination();
    if ("problem" in destination) return destination;
    const { url, accountId, accountName, organization } = destination;
    if (
      url !== confirmed.url ||
      accountId !== confirmed.accountId ||
      organization?.id !== confirmed.organizationId
    ) {
      return { problem: { code: "destinationChanged" } };
    }

    const settings = await readSettings();
    const batchName = request.name.trim();
    const createdAt = new Date().toISOString();
    return saveAndSend(url, {
      attemptId,
      sequence: await countWrites(),
      state: "sending",
      logtoEndpoint: logtoBase(settings),
      organizationId: organization?.id,
      payload: {
        authors,
        batchId: `${batchName}-${createdAt}`,
        batchName,
        createdAt,
        creatorName: accountName,
        logtoUserId: accountId,
        resource: settings.resource,
      },
    });
  });
}

/** Sends the stored payload again, unchanged, and only as the account that made it. */
export async function retryBatch(batchId: string): Promise<BatchOutcome> {
  const destination = await readDestination();
  if ("problem" in destination) return destination;
  const settings = await readSettings();
  const batch = (await readBatches(destination.accountId)).find(
    ({ payload }) => payload.batchId === batchId,
  );
  if (batch?.logtoEndpoint !== logtoBase(settings)) return { problem: { code: "otherAccount" } };
  if (batch.state === "sent") return { batch: summarise(batch) };
  if (settings.useOrganizations !== (batch.organizationId !== undefined))
    return {
      problem: { code: settings.useOrganizations ? "madeForPerson" : "madeForOrganization" },
    };
  return sendOnce(batch.attemptId, () => saveAndSend(destination.url, batch));
}
