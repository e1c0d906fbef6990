import * as v from "valibot";

import { parseJson } from "../../lib/util/json";
import { Refusal, Table, type TableRecord } from "./table";
import { DEFAULT_SWITCHES, type Action, type ApiReply, type ApiRequest } from "./types";
import type { Call, Fault, Switches } from "./types";

const APP_TOKEN = "DemoBitable0000000000000001";
const PATH = /^\/open-apis\/bitable\/v1\/apps\/([^/]+)\/tables(?:\/([^/]+)\/(.+))?$/;
const ACTIONS: Record<string, Action> = {
  "GET ": "tables",
  "GET fields": "fields",
  "POST fields": "addField",
  "GET records": "records",
  "POST records/batch_create": "create",
  "POST records/batch_update": "update",
};
const UUID_V4 = /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/;
const WRITES_PER_SECOND = 10;

const Cells = v.record(v.string(), v.unknown());
const NewField = v.object({ field_name: v.pipe(v.string(), v.nonEmpty()), type: v.number() });
const NewRecords = v.object({ records: v.array(v.object({ fields: Cells })) });
const Changes = v.object({ records: v.array(v.object({ record_id: v.string(), fields: Cells })) });

function readBody<Schema extends v.GenericSchema>(
  schema: Schema,
  { body }: Call,
): v.InferOutput<Schema> {
  const parsed = v.safeParse(schema, parseJson(body));
  if (!parsed.success) throw new Refusal(1254001, "WrongRequestBody");
  return parsed.output;
}

function atMost500<Item>({ records }: { records: Item[] }): Item[] {
  if (records.length > 500) throw new Refusal(1254104, "RecordAddOnceExceedLimit");
  return records;
}

/** Errors come with HTTP 200, as many of Feishu's do. */
function envelope(code: number, msg: string, data?: object): ApiReply {
  return { status: 200, body: JSON.stringify({ code, msg, data }) };
}

/** An imitation of one Bitable's API, apart from the network so that it runs on a fake clock too. */
export class Bitable {
  readonly code = "pt-demo-code-for-the-imitation";
  readonly table = new Table("tblCreators", "达人库");
  readonly tables = [this.table];
  readonly link = `https://demo.feishu.cn/base/${APP_TOKEN}?table=${this.table.id}&view=vewAll`;
  readonly calls: Call[] = [];
  readonly switches: Switches;
  intercept?: (call: Call) => Fault | undefined;
  private readonly busy = new Set<string>();
  private readonly replayable = new Map<string, TableRecord[]>();
  private writtenAt: number[] = [];

  constructor(switches: Partial<Switches> = {}) {
    this.switches = { ...DEFAULT_SWITCHES, ...switches };
  }

  async answer(request: ApiRequest): Promise<ApiReply | "drop"> {
    const [, appToken, tableId = "", rest = ""] = PATH.exec(request.url.pathname) ?? [];
    const action = appToken ? ACTIONS[`${request.method} ${rest}`] : undefined;
    const nth = this.calls.filter((earlier) => earlier.action === action).length + 1;
    const call: Call = { ...request, action, nth };
    this.calls.push(call);
    if (!action) return { status: 404, body: "404 page not found" };

    const { answer, isApplied = answer === undefined, until } = this.intercept?.(call) ?? {};
    const own = isApplied ? this.apply(call, appToken, tableId) : undefined;
    const holdsTable = request.method === "POST" && call.code === 0;
    if (holdsTable) this.busy.add(tableId);
    await until;
    if (holdsTable) this.busy.delete(tableId);
    return typeof answer === "number" ? envelope(answer, "Injected") : (answer ?? own ?? "drop");
  }

  private apply(call: Call, appToken: string | undefined, tableId: string): ApiReply {
    try {
      if (call.authorization !== `Bearer ${this.code}`)
        throw new Refusal(99991663, "Invalid access token for authorization");
      if (appToken !== APP_TOKEN) throw new Refusal(1254040, "BaseTokenNotFound");
      const data = this.perform(call, tableId);
      call.code = 0;
      return envelope(0, "success", data);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      call.code = error.code;
      return envelope(error.code, error.message);
    }
  }

  private perform(call: Call, tableId: string): object {
    if (call.action === "tables")
      return this.page(call, 100, this.tables, ({ id, name }) => ({ table_id: id, name }));
    const table = this.tables.find(({ id }) => id === tableId);
    if (!table) throw new Refusal(1254041, "TableIdNotFound");
    if (call.action === "fields") return this.page(call, 100, table.fields, (field) => field);
    if (call.action === "records")
      return this.page(call, 500, table.records, (record) => this.asRead(record));

    this.admitWrite(tableId);
    if (call.action === "create") return { records: this.create(call, table) };
    if (call.action === "update")
      return { records: table.update(atMost500(readBody(Changes, call))) };
    const { field_name, type } = readBody(NewField, call);
    return { field: table.addField(field_name, type) };
  }

  private admitWrite(tableId: string): void {
    this.writtenAt = this.writtenAt.filter((at) => Date.now() - at < 1000);
    if (this.writtenAt.length >= WRITES_PER_SECOND) throw new Refusal(1254290, "TooManyRequest");
    if (this.busy.has(tableId)) throw new Refusal(1254291, "Write conflict");
    this.writtenAt.push(Date.now());
  }

  private create(call: Call, table: Table): TableRecord[] {
    const token = call.url.searchParams.get("client_token");
    if (token !== null && !UUID_V4.test(token)) throw new Refusal(1254037, "Invalid client token");
    const earlier = token && this.switches.honoursClientToken && this.replayable.get(token);
    if (earlier) return earlier;
    const records = table.create(atMost500(readBody(NewRecords, call)).map(({ fields }) => fields));
    if (token) this.replayable.set(token, records);
    return records;
  }

  private page<Item>(
    { url }: Call,
    max: number,
    all: Item[],
    show: (item: Item) => object,
  ): object {
    const asked = Number(url.searchParams.get("page_size") ?? 20);
    if (!(asked >= 1 && asked <= max)) throw new Refusal(1254011, "Invalid page size");
    const start = Number(atob(url.searchParams.get("page_token") ?? ""));
    const end = start + Math.min(asked, this.switches.pageLimit);
    const items = all.slice(start, end).map(show);
    const none = { null: null, absent: undefined, array: [] }[this.switches.emptyItems];
    const has_more = end < all.length;
    const page_token = has_more ? btoa(String(end)) : undefined;
    return { items: items.length > 0 ? items : none, has_more, page_token, total: all.length };
  }

  private asRead({ record_id, fields }: TableRecord): TableRecord {
    if (!this.switches.textAsSegments) return { record_id, fields };
    const split = (whole: string): object[] =>
      [whole.slice(0, 10), whole.slice(10)].filter(Boolean).map((text) => ({ type: "text", text }));
    const cells = Object.entries(fields).map(
      ([name, value]) => [name, typeof value === "string" ? split(value) : value] as const,
    );
    return { record_id, fields: Object.fromEntries(cells) };
  }
}
