import * as v from "valibot";

import type { BitableLink } from "~lib/feishu/link";
import type { Cells, SheetColumn, TableRecord } from "~lib/feishu/types";

import { Failure, Patience, sizeAfter } from "./failure";
import { paced } from "./pace";
import { readReply } from "./reply";

export const MAX_RECORDS_PER_CALL = 500;
/** Chrome stops a worker whose fetch takes 30 seconds. */
const TIMEOUT_MS = 25_000;

const Table = v.object({ table_id: v.string(), name: v.string() });
const TableField = v.object({ field_name: v.string(), type: v.number() });
const Stored = v.object({
  record_id: v.string(),
  fields: v.nullish(v.record(v.string(), v.unknown()), {}),
});
export type Table = v.InferOutput<typeof Table>;
type TableField = v.InferOutput<typeof TableField>;

interface Page<Item> {
  items: Item[];
  has_more: boolean;
  page_token: string;
}

function pageOf<Item>(item: v.GenericSchema<unknown, Item>): v.GenericSchema<unknown, Page<Item>> {
  return v.object({
    items: v.nullish(v.array(item), []),
    has_more: v.nullish(v.boolean(), false),
    page_token: v.nullish(v.string(), ""),
  });
}

function tablePath(tableId: string, rest: string): string {
  return `/${encodeURIComponent(tableId)}/${rest}`;
}

/** The calls of one Bitable. Lists are asked for again when they fail; a write is made once. */
export class BitableApi {
  /** Feishu's reply to some request could be read, so the browser lets the extension reach it. */
  private hasAnswered = false;

  constructor(
    readonly link: BitableLink,
    private readonly code: string,
    readonly stop: AbortSignal,
  ) {}

  listTables(): Promise<Table[]> {
    return this.list("", 100, Table);
  }

  listFields(tableId: string): Promise<TableField[]> {
    return this.list(tablePath(tableId, "fields"), 100, TableField);
  }

  /** With these fields only: a team's table may have hundreds. */
  async listRecords(tableId: string, fieldNames: string[]): Promise<TableRecord[]> {
    const records = await this.list(tablePath(tableId, "records"), MAX_RECORDS_PER_CALL, Stored, {
      field_names: JSON.stringify(fieldNames),
    });
    return [...new Map(records.map((record) => [record.record_id, record])).values()];
  }

  async addField(tableId: string, { name, types: [type], formatter }: SheetColumn): Promise<void> {
    const field = { field_name: name, type, property: formatter && { formatter } };
    await this.write(tablePath(tableId, "fields"), field, v.unknown());
  }

  create(tableId: string, rows: Cells[], clientToken: string): Promise<void> {
    const path = tablePath(tableId, `records/batch_create?client_token=${clientToken}`);
    return this.writeRecords(
      path,
      rows.map((fields) => ({ fields })),
    );
  }

  update(tableId: string, changes: TableRecord[]): Promise<void> {
    const records = changes.map(({ record_id, fields }) => ({ record_id, fields }));
    return this.writeRecords(tablePath(tableId, "records/batch_update"), records);
  }

  private async writeRecords(path: string, records: object[]): Promise<void> {
    const Receipt = v.object({ records: v.pipe(v.array(v.unknown()), v.length(records.length)) });
    await this.write(path, { records }, Receipt);
  }

  private async write(path: string, body: object, schema: v.GenericSchema): Promise<void> {
    readReply(schema, await this.request(path, body), this.code);
  }

  private async list<Item>(
    path: string,
    maxSize: number,
    item: v.GenericSchema<unknown, Item>,
    filter: Record<string, string> = {},
  ): Promise<Item[]> {
    const items: Item[] = [];
    const followed = new Set([""]);
    const query = new URLSearchParams(filter);
    const patience = new Patience(this.stop);
    let size = maxSize;
    for (;;) {
      query.set("page_size", String(size));
      let page: Page<Item>;
      try {
        page = readReply(pageOf(item), await this.request(`${path}?${query}`), this.code);
      } catch (error) {
        await patience.waitOut(error);
        size = sizeAfter(error, size);
        continue;
      }
      patience.renew();
      items.push(...page.items);
      if (!page.has_more) return items;
      // Going on with a part of the table would add the rest of its creators again.
      if (followed.has(page.page_token))
        throw new Failure({ code: "unreadable", detail: "page_token" });
      followed.add(page.page_token);
      query.set("page_token", page.page_token);
    }
  }

  private request(path: string, body?: object): Promise<{ status: number; body: string }> {
    const json = body && JSON.stringify(body);
    return paced(this.stop, () => this.exchange(path, json));
  }

  private async exchange(path: string, body?: string): Promise<{ status: number; body: string }> {
    const { apiOrigin, appToken } = this.link;
    const timeout = new AbortController();
    const timer = setTimeout(() => timeout.abort(), TIMEOUT_MS);
    try {
      const response = await fetch(
        `${apiOrigin}/open-apis/bitable/v1/apps/${appToken}/tables${path}`,
        {
          method: body ? "POST" : "GET",
          headers: {
            Authorization: `Bearer ${this.code}`,
            ...(body && { "Content-Type": "application/json; charset=utf-8" }),
          },
          body,
          credentials: "omit",
          cache: "no-store",
          redirect: "manual",
          signal: AbortSignal.any([this.stop, timeout.signal]),
        },
      );
      this.hasAnswered = true;
      return { status: response.status, body: await response.text() };
    } catch {
      if (this.stop.aborted) throw new Failure({ code: "stopped" });
      if (timeout.signal.aborted) throw new Failure({ code: "timeout" });
      const mayBeBlocked =
        !this.hasAnswered && !(await chrome.permissions.contains({ origins: [`${apiOrigin}/*`] }));
      const detail = new URL(apiOrigin).host;
      throw new Failure({ code: mayBeBlocked ? "noAccess" : "unreachable", detail });
    } finally {
      clearTimeout(timer);
    }
  }
}
