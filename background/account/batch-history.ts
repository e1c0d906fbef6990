import type { Account, BatchSummary, StoredBatch } from "~lib/account/types";
import type { Submitted } from "~lib/messaging/messages/account";

import { countWrites, readBatches } from "./batch-log";
import { attemptsInFlight } from "./in-flight";
import { readAccount } from "./session";

const RECENT_BATCHES = 10;

export function nameOrganization(batch: StoredBatch, account?: Account): string | undefined {
  const { organizationId: id, organizationName } = batch;
  const known = account?.organizations.find((organization) => organization.id === id)?.name;
  // An organization whose name could not be read goes by its id.
  return (known === id ? undefined : known) ?? organizationName ?? id;
}

export function summarise(batch: StoredBatch, account?: Account): BatchSummary {
  const { attemptId, payload, state, acceptedCount, problem } = batch;
  const { batchId, batchName: name, createdAt, authors } = payload;
  const organization = nameOrganization(batch, account);
  const summary = { batchId, name, createdAt, count: authors.length, organization };
  const diedWithItsWorker = state === "sending" && !attemptsInFlight().includes(attemptId);
  return diedWithItsWorker
    ? { ...summary, state: "failed", problem: { code: "interrupted" } }
    : { ...summary, state, acceptedCount, problem };
}

/** A sign-in can end by itself, so while nobody is signed in the unsent batches stay in sight. */
export function isShownTo(account: Account | undefined, { payload, state }: StoredBatch): boolean {
  return account ? payload.logtoUserId === account.id : state !== "sent";
}

interface History extends Pick<Submitted, "revision" | "authorIds" | "organization"> {
  /** Newest first. */
  batches: BatchSummary[];
  othersUnsent: number;
}

/** The popup asks every second, and a tab whenever it gains focus. */
let history: History | undefined;

async function readRevision(account: Account | undefined): Promise<string> {
  const { id, organization } = account ?? {};
  return JSON.stringify([id, organization, await countWrites(), attemptsInFlight()]);
}

async function readHistory(): Promise<History> {
  const account = await readAccount();
  const revision = await readRevision(account);
  if (history?.revision === revision) return history;
  const all = await readBatches();
  // A batch that settled during the read would look as if it had died with its worker.
  if (revision !== (await readRevision(account))) return readHistory();
  const shown = all.filter((batch) => isShownTo(account, batch));
  const authors = shown.flatMap(({ state, organizationId, payload }) =>
    state === "sent" && organizationId === account?.organization?.id ? payload.authors : [],
  );
  return (history = {
    revision,
    organization: account?.organization?.name,
    authorIds: [...new Set(authors.map(({ authorId }) => authorId))],
    batches: shown.map((batch) => summarise(batch, account)),
    othersUnsent: all.filter((batch) => batch.state !== "sent" && !isShownTo(account, batch))
      .length,
  });
}

/** An unsent batch stays listed however old it is. */
export async function readRecentBatches(): Promise<BatchSummary[]> {
  const { batches } = await readHistory();
  return batches.filter(({ state }, index) => index < RECENT_BATCHES || state !== "sent");
}

export async function countOthersUnsent(): Promise<number> {
  return (await readHistory()).othersUnsent;
}

export async function readSubmitted(known?: string): Promise<Submitted | "unchanged"> {
  if (known === (await readRevision(await readAccount()))) return "unchanged";
  const { revision, batches, authorIds, organization } = await readHistory();
  return {
    revision,
    authorIds,
    organization,
    unsent: batches.filter(({ state }) => state === "failed"),
    isSending: batches.some(({ state }) => state === "sending"),
  };
}
