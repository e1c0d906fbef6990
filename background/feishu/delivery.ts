import { indexRecords, planWrites, type Layout, type Plan } from "~lib/feishu/plan";
import type { Backlog, Line, Progress, TableRecord } from "~lib/feishu/types";
import type { StoredValue } from "~lib/storage/database";

import { MAX_RECORDS_PER_CALL, type BitableApi, type Table } from "./api";
import { Failure, hasFailed, Patience, pause } from "./failure";
import { doubtAbout, type Doubt } from "./stored";

/** Between looks for rows whose write went unanswered, and which Feishu may still be storing. */
const SETTLE_MS = [1500, 4000];

/**
 * Brings a table up to the lines. The table is the only record of what has arrived, so a delivery
 * can start again at any point, and no row is sent a second time without a look at the table.
 */
export class Delivery {
  private plan: Plan = { creates: [], updates: [], repeated: 0 };
  private atStart: Backlog | undefined;
  private doubt: Doubt | undefined;
  private readonly storedDoubt: StoredValue<Doubt>;
  /** Creators whose new rows Feishu has confirmed. */
  private readonly added = new Set<string>();

  constructor(
    private readonly api: BitableApi,
    private readonly table: Table,
    private readonly layout: Layout,
    private readonly lines: Line[],
    private readonly onProgress: (progress: Progress) => void,
  ) {
    this.storedDoubt = doubtAbout(api.link.appToken, table.table_id);
  }

  async run(): Promise<Progress> {
    this.doubt = await this.storedDoubt.read();
    await this.look();
    // Updates go first, so that they arrive even where the table is full.
    await this.updateAll();
    await this.createAll();
    // One that is left concerns other creators, and has been waited for.
    if (this.doubt) await this.setDoubt(undefined);
    return this.report();
  }

  private async updateAll(): Promise<void> {
    while (this.plan.updates.length > 0) {
      const batch = this.plan.updates.slice(0, MAX_RECORDS_PER_CALL);
      await new Patience(this.api.stop).insist(() => this.api.update(this.table.table_id, batch));
      this.plan.updates.splice(0, batch.length);
      this.report();
    }
  }

  private async createAll(): Promise<void> {
    const patience = new Patience(this.api.stop);
    while (this.plan.creates.length > 0) {
      const before = this.plan.creates.length;
      let mustLook: boolean;
      try {
        mustLook = await this.createBatch();
      } catch (error) {
        await patience.waitOut(error);
        // A conflict means that somebody else is writing, perhaps these same creators.
        mustLook = Boolean(this.doubt) || hasFailed(error, "busy");
      }
      if (mustLook) {
        await this.look();
        await this.updateAll();
      }
      if (this.plan.creates.length < before) patience.renew();
    }
  }

  /** Says whether the reply may be a replay, which proves nothing about the table as it is now. */
  private async createBatch(): Promise<boolean> {
    const batch = this.plan.creates.slice(0, MAX_RECORDS_PER_CALL);
    const authorIds = batch.map(({ authorId }) => authorId);
    const earlier = this.doubt;
    const isRepeat = earlier?.authorIds.join() === authorIds.join();
    const clientToken = isRepeat ? earlier.clientToken : crypto.randomUUID();

    await this.setDoubt({ authorIds, clientToken });
    try {
      const rows = batch.map(({ fields }) => fields);
      await this.api.create(this.table.table_id, rows, clientToken);
    } catch (error) {
      if (error instanceof Failure && !error.isUncertain) await this.setDoubt(earlier);
      throw error;
    }
    await this.setDoubt(undefined);
    if (isRepeat) return true;
    authorIds.forEach((id) => this.added.add(id));
    this.plan.creates.splice(0, batch.length);
    this.report();
    return false;
  }

  private async look(): Promise<void> {
    let index = await this.readTable();
    const hasLanded = (): boolean => this.doubt?.authorIds.every((id) => index.has(id)) ?? true;
    for (const wait of SETTLE_MS) {
      if (hasLanded()) break;
      await pause(wait, this.api.stop);
      index = await this.readTable();
    }
    if (this.doubt && hasLanded()) await this.setDoubt(undefined);

    this.plan = planWrites(this.lines, this.layout, index);
    this.plan.creates = this.plan.creates.filter(({ authorId }) => !this.added.has(authorId));
    this.report();
  }

  private async readTable(): Promise<Map<string, TableRecord[]>> {
    return indexRecords(await this.api.listRecords(this.table.table_id), this.layout);
  }

  private async setDoubt(doubt: Doubt | undefined): Promise<void> {
    this.doubt = doubt;
    await (doubt ? this.storedDoubt.write(doubt) : this.storedDoubt.remove());
  }

  private report(): Progress {
    const { creates, updates, repeated } = this.plan;
    const toUpdate = new Set(updates.map(({ authorId }) => authorId)).size;
    const now = { toAdd: creates.length, toUpdate };
    this.atStart ??= now;
    const progress = { tableName: this.table.name, atStart: this.atStart, now, repeated };
    this.onProgress(progress);
    return progress;
  }
}
