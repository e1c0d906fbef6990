import { describeProblem, withOrganization } from "~lib/account/describe";
import { MAX_BATCH_AUTHORS, type BatchOutcome, type Destination } from "~lib/account/types";
import { ask, askIfPossible, askTwice } from "~lib/messaging/ask";
import { usableRows, type RowSet } from "~lib/results/row";
import { t } from "~lib/text";

import { useBatch } from "~stores/batch";
import { notify, useStatus } from "~stores/status";
import type { View } from "~stores/view";
import { takeChosenRows } from "./export-rows";
import { refreshSubmitted } from "./follow-batches";

const NO_REPLY: BatchOutcome = { problem: { code: "interrupted" } };

/** Where there is none, the user is told what to do. */
export async function findDestination(): Promise<Destination | undefined> {
  const reply = await ask("readDestination", {});
  if (!("problem" in reply)) return reply;
  notify("warning", describeProblem(reply.problem));
  return undefined;
}

export async function openBatchDialog(view: View, set: RowSet): Promise<void> {
  const rows = takeChosenRows(view, set);
  if (rows.length === 0) return;
  const { rows: usable, withoutId } = usableRows(rows);
  const authors = usable.map(({ creator }) => ({ authorId: creator.id, authorName: creator.name }));
  if (authors.length === 0) return notify("warning", t("nobodyHasId"));
  if (authors.length > MAX_BATCH_AUTHORS)
    return notify("warning", t("tooManyAuthors", { max: MAX_BATCH_AUTHORS }));
  const { unfinished } = set;
  // Asked again, because the account may have changed during a long scan.
  const destination = await findDestination();
  if (!destination) return;
  useBatch.setState({
    draft: { attemptId: crypto.randomUUID(), authors, destination, unfinished, withoutId },
  });
}

async function send(request: () => Promise<BatchOutcome | undefined>): Promise<BatchOutcome> {
  useStatus.setState({ job: { phase: "sending" }, notice: undefined });
  const outcome = (await request()) ?? NO_REPLY;
  await refreshSubmitted();
  useStatus.setState({ job: undefined });

  if ("problem" in outcome) {
    notify("error", describeProblem(outcome.problem));
  } else if (outcome.batch.state === "sent") {
    const { acceptedCount, count, organization } = outcome.batch;
    const accepted = acceptedCount ?? count;
    const text = t(accepted === count ? "batchSent" : "batchPartlyAccepted", { accepted, count });
    notify("success", withOrganization(text, organization));
  } else {
    // The worker may have been unable to write the outcome down.
    const { batch } = outcome;
    const others = useBatch.getState().unsent.filter(({ batchId }) => batchId !== batch.batchId);
    useBatch.setState({ unsent: [batch, ...others] });
  }
  return outcome;
}

export async function submitDraft(name: string): Promise<void> {
  const { draft } = useBatch.getState();
  if (!draft || useStatus.getState().job) return;
  const { attemptId, authors, destination } = draft;
  const { url, accountId, organization } = destination;
  const request = {
    attemptId,
    name,
    authors,
    confirmed: { url, accountId, organizationId: organization?.id },
  };
  // If the worker is stopped, the next one knows the attempt and does not send it twice.
  const outcome = await send(() => askTwice("submitBatch", request));
  if (!("problem" in outcome)) return useBatch.setState({ draft: undefined });

  // Nothing was saved, so the dialog stays, showing where the batch would go now.
  const now = await askIfPossible("readDestination", {});
  const error = describeProblem(outcome.problem);
  useBatch.setState({
    draft: { ...draft, error, destination: now && "url" in now ? now : destination },
  });
}

export async function retryBatch(batchId: string): Promise<void> {
  if (!useStatus.getState().job) await send(() => askIfPossible("retryBatch", { batchId }));
}

export async function giveUpBatch(batchId: string): Promise<void> {
  useStatus.setState({ notice: undefined });
  await askTwice("giveUpBatch", { batchId });
  await refreshSubmitted();
}
