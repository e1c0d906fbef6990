import { fingerprint } from "~lib/feishu/cells";
import { matchRecords } from "~lib/feishu/match-records";
import { planWrites, type PlacedSheet, type Plan } from "~lib/feishu/plan";
import { eitherOf } from "~lib/feishu/sent";
import type { Backlog, Progress, TableRecord } from "~lib/feishu/types";
import type { StoredValue } from "~lib/storage/database";

import { MAX_RECORDS_PER_CALL, type BitableApi, type Table } from "./api";
import { Failure, hasFailed, Patience, pause, sizeAfter } from "./failure";
import type { SentLog } from "./sent-log";
import { unconfirmedWriteTo, type UnconfirmedWrite } from "./stored";

/** Between looks for rows whose write went unanswered, and which Feishu may still be storing. */
const SETTLE_MS = [1500, 4000];

function wasRefused(error: unknown): boolean {
  return error instanceof Failure && !error.isUncertain;
}

/**
 * Brings a table up to the lines. The table is the only record of what has arrived, so a delivery
 * can start again at any point, and no row is sent a second time without a look at the table.
 */
export class Delivery {
  private atStart: Backlog | undefined;
  private unconfirmed: UnconfirmedWrite | undefined;
  private batchSize = MAX_RECORDS_PER_CALL;
  private readonly storedUnconfirmed: StoredValue<UnconfirmedWrite>;
  /** Creators whose new rows Feishu has confirmed. */
  private readonly added = new Set<string>();

  constructor(
    private readonly api: BitableApi,
    private readonly table: Table,
    private readonly sheet: PlacedSheet,
    private readonly log: SentLog,
    private readonly onProgress: (progress: Progress) => void,
  ) {
    this.storedUnconfirmed = unconfirmedWriteTo(api.link.appToken, table.table_id);
  }

  async run(): Promise<Progress> {
    this.unconfirmed = await this.storedUnconfirmed.read();
    try {
      const plan = await this.writeAll();
      // One that is left concerns other creators, and has been waited for.
      if (this.unconfirmed) await this.setUnconfirmed(undefined);
      return this.report(plan);
    } finally {
      await this.log.save();
    }
  }

  private async writeAll(): Promise<Plan> {
    const patience = new Patience(this.api.stop);
    let plan = await this.look();
    let fewest = Infinity;
    for (;;) {
      const left = plan.updates.length + plan.creates.length;
      if (left === 0) return plan;
      if (left < fewest) patience.renew();
      fewest = Math.min(fewest, left);

      let mustLook = false;
      try {
        // Updates go first, so that they arrive even where the table is full.
        if (plan.updates.length > 0) await this.updateBatch(plan);
        else mustLook = await this.createBatch(plan);
      } catch (error) {
        await patience.waitOut(error);
        this.batchSize = sizeAfter(error, this.batchSize);
        // Somebody may have typed meanwhile, or added these same creators.
        mustLook =
          Boolean(this.unconfirmed) || !hasFailed(error, "throttled") || patience.hasWaitedLong;
      }
      if (mustLook) plan = await this.look();
      this.report(plan);
    }
  }

  private async updateBatch(plan: Plan): Promise<void> {
    const batch = plan.updates.slice(0, this.batchSize);
    await this.logging(plan, batch, () => this.api.update(this.table.table_id, batch));
    plan.updates.splice(0, batch.length);
    // A creator with several rows may have one in the next batch.
    const next = plan.updates[0]?.authorId;
    for (const { authorId } of batch) if (authorId !== next) this.confirm(plan, authorId);
  }

  /** Says whether the reply may be a replay, which proves nothing about the table as it is now. */
  private async createBatch(plan: Plan): Promise<boolean> {
    const batch = plan.creates.slice(0, this.batchSize);
    const authorIds = batch.map(({ authorId }) => authorId);
    const rows = batch.map(({ fields }) => fields);
    const write = { authorIds, fingerprint: fingerprint(JSON.stringify(rows)) };
    const earlier = this.unconfirmed;
    const repeated = earlier?.fingerprint === write.fingerprint ? earlier.clientToken : undefined;
    const clientToken = repeated ?? crypto.randomUUID();

    await this.setUnconfirmed({ ...write, clientToken });
    try {
      await this.logging(plan, batch, () =>
        this.api.create(this.table.table_id, rows, clientToken),
      );
    } catch (error) {
      // Whatever the code, a refusal that will not pass may be about the token.
      if (hasFailed(error, "tokenSpent") || (repeated && hasFailed(error, "refused")))
        await this.setUnconfirmed(write);
      else if (wasRefused(error)) await this.setUnconfirmed(earlier);
      throw error;
    }
    await this.setUnconfirmed(undefined);
    if (repeated) return true;
    for (const authorId of authorIds) {
      this.added.add(authorId);
      this.confirm(plan, authorId);
    }
    plan.creates.splice(0, batch.length);
    return false;
  }

  /** Logs a write before it is made, since it may arrive although the worker never hears so. */
  private async logging(
    { sent }: Plan,
    batch: { authorId: string }[],
    write: () => Promise<void>,
  ): Promise<void> {
    const before = new Map(batch.map(({ authorId }) => [authorId, this.log.get(authorId)]));
    for (const [id, earlier] of before) this.log.set(id, eitherOf(earlier, sent.get(id) ?? {}));
    await this.log.save();
    try {
      await write();
    } catch (error) {
      if (wasRefused(error)) for (const [id, earlier] of before) this.log.set(id, earlier);
      throw error;
    }
  }

  private confirm({ sent }: Plan, authorId: string): void {
    this.log.set(authorId, sent.get(authorId) ?? {});
  }

  private async look(): Promise<Plan> {
    let index = await this.readTable();
    const hasLanded = (): boolean =>
      this.unconfirmed?.authorIds.every((id) => index.has(id)) ?? true;
    for (const wait of SETTLE_MS) {
      if (hasLanded()) break;
      await pause(wait, this.api.stop);
      index = await this.readTable();
    }
    if (this.unconfirmed && hasLanded()) await this.setUnconfirmed(undefined);

    const mayBeAdded = new Set(this.unconfirmed?.authorIds);
    this.log.keepOnly((id) => index.has(id) || this.added.has(id) || mayBeAdded.has(id));
    const plan = planWrites(this.sheet, index, (id) => this.log.get(id));
    plan.creates = plan.creates.filter(({ authorId }) => !this.added.has(authorId));
    const waiting = new Set([...plan.updates, ...plan.creates].map(({ authorId }) => authorId));
    for (const id of plan.sent.keys()) if (!waiting.has(id)) this.confirm(plan, id);
    this.report(plan);
    return plan;
  }

  private async readTable(): Promise<Map<string, TableRecord[]>> {
    const { fields } = this.sheet;
    const names = fields.map(({ name }) => name);
    return matchRecords(await this.api.listRecords(this.table.table_id, names), fields);
  }

  private async setUnconfirmed(write: UnconfirmedWrite | undefined): Promise<void> {
    this.unconfirmed = write;
    await (write ? this.storedUnconfirmed.write(write) : this.storedUnconfirmed.remove());
  }

  private report({ creates, updates, repeated, newer, kept, skipped }: Plan): Progress {
    const toUpdate = new Set(updates.map(({ authorId }) => authorId)).size;
    const now = { toAdd: creates.length, toUpdate };
    this.atStart ??= now;
    const findings = { repeated, newer, kept, skipped };
    const progress = { ...findings, tableName: this.table.name, atStart: this.atStart, now };
    this.onProgress(progress);
    return progress;
  }
}
