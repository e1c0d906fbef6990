import { canSignIn, logtoBase } from "~lib/account/settings";
import type { BatchOutcome, StoredBatch } from "~lib/account/types";
import { isDiskFull } from "~lib/errors/explain";
import { logError } from "~lib/errors/log";
import type { Replies, RequestOf } from "~lib/messaging/protocol";
import { database } from "~lib/storage/database";

import { readSettings } from "../settings";
import { announceBatches } from "./announce-batches";
import { isShownTo, nameOrganization, summarise } from "./batch-history";
import { countWrites, readBatches, removeBatch, writeBatch } from "./batch-log";
import { attemptsInFlight, sendOnce } from "./in-flight";
import { postBatch } from "./post-batch";
import { readAccount, readSignInState } from "./session";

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
  } catch (error) {
    if (isDiskFull(error)) return { problem: { code: "storageFull" } };
    logError("saving a batch", error);
    return { problem: { code: "unexpected", detail: String(error) } };
  }
  announceBatches();
  const delivery = await postBatch(url, batch);
  const state = "problem" in delivery ? "failed" : "sent";
  const settled: StoredBatch = { ...batch, problem: undefined, ...delivery, state };
  // The user must hear the outcome even if it cannot be written down.
  await writeBatch(settled).catch((error: unknown) => logError("saving a batch", error));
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
      organizationName: organization?.name,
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

/** Sends the batch again with today's settings, and only as the account that made it. */
export async function retryBatch(batchId: string): Promise<BatchOutcome> {
  const destination = await readDestination();
  if ("problem" in destination) return destination;
  const settings = await readSettings();
  const named = (await readBatches()).filter(({ payload }) => payload.batchId === batchId);
  const batch = named.find(({ payload }) => payload.logtoUserId === destination.accountId);
  if (!batch) return { problem: { code: named.length > 0 ? "otherAccount" : "givenUp" } };
  if (batch.state === "sent") return { batch: summarise(batch) };
  if (batch.logtoEndpoint !== logtoBase(settings))
    return { problem: { code: "otherLogto", detail: batch.logtoEndpoint } };
  if (settings.useOrganizations !== (batch.organizationId !== undefined))
    return {
      problem: { code: settings.useOrganizations ? "madeForPerson" : "madeForOrganization" },
    };
  const payload = { ...batch.payload, resource: settings.resource };
  const organizationName = nameOrganization(batch, await readAccount());
  return sendOnce(batch.attemptId, () =>
    saveAndSend(destination.url, { ...batch, payload, organizationName }),
  );
}

/** Removes an unsent batch. One that is on its way may yet arrive, so it stays. */
export async function giveUpBatch(batchId: string): Promise<void> {
  const account = await readAccount();
  const batch = (await readBatches()).find(
    (batch) => batch.payload.batchId === batchId && isShownTo(account, batch),
  );
  if (!batch || batch.state === "sent" || attemptsInFlight().includes(batch.attemptId)) return;
  await removeBatch(batch);
  announceBatches();
}
