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
/** For a personal code, reads included. */
export const REQUESTS_PER_SECOND = 2;

const Cells = v.record(v.string(), v.unknown());
const NewField = v.object({
  field_name: v.pipe(v.string(), v.nonEmpty()),
  type: v.number(),
  property: v.nullish(v.object({ formatter: v.optional(v.string()) })),
});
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

function askedFields({ url }: Call, table: Table): Set<string> {
  const all = table.fields.map(({ field_name }) => field_name);
  const asked = url.searchParams.get("field_names");
  const names = asked === null ? all : parseJson(asked);
  if (!v.is(v.array(v.string()), names)) throw new Refusal(1254024, "InvalidFieldNames");
  if (names.some((name) => !all.includes(name))) throw new Refusal(1254045, "FieldNameNotFound");
  return new Set(names);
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
  private readonly replayable = new Map<string, { body: string; records: TableRecord[] }>();
  private admittedAt: number[] = [];

  constructor(switches: Partial<Switches> = {}) {
    this.switches = { ...DEFAULT_SWITCHES, ...switches };
  }

  async answer(request: ApiRequest): Promise<ApiReply | "drop"> {
    const [, appToken, tableId = "", rest = ""] = PATH.exec(request.url.pathname) ?? [];
    const action = appToken ? ACTIONS[`${request.method} ${rest}`] : undefined;
    const nth = this.calls.filter((earlier) => earlier.action === action).length + 1;
    const call: Call = { ...request, action, nth, at: performance.now() };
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
        throw new Refusal(1011, "PersonalBaseToken is invalid");
      this.admit();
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
    if (call.action === "records") {
      const names = askedFields(call, table);
      return this.page(call, 500, table.records, (record) => this.asRead(record, names));
    }

    if (this.busy.has(tableId)) throw new Refusal(1254291, "Write conflict");
    if (call.action === "create") return { records: this.create(call, table) };
    if (call.action === "update")
      return { records: table.update(atMost500(readBody(Changes, call))) };
    const { field_name, type, property } = readBody(NewField, call);
    return { field: table.addField(field_name, type, property?.formatter) };
  }

  private admit(): void {
    const now = performance.now();
    this.admittedAt = this.admittedAt.filter((at) => now - at < 1000);
    if (this.admittedAt.length >= REQUESTS_PER_SECOND) throw new Refusal(1254290, "TooManyRequest");
    this.admittedAt.push(now);
  }

  private create(call: Call, table: Table): TableRecord[] {
    const token = call.url.searchParams.get("client_token");
    if (token !== null && !UUID_V4.test(token)) throw new Refusal(1254037, "Invalid client token");
    const { repeatedToken } = this.switches;
    const earlier = token && repeatedToken !== "ignored" && this.replayable.get(token);
    if (earlier && repeatedToken === "replayed" && earlier.body === call.body)
      return earlier.records;
    if (earlier) throw new Refusal(1255006, "Client token conflict");
    const records = table.create(atMost500(readBody(NewRecords, call)).map(({ fields }) => fields));
    if (token) this.replayable.set(token, { body: call.body, records });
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
    if (JSON.stringify(items).length > this.switches.replyLimit)
      throw new Refusal(1254030, "TooLargeResponse");
    const none = { null: null, absent: undefined, array: [] }[this.switches.emptyItems];
    const has_more = end < all.length;
    const page_token = has_more ? btoa(String(end)) : undefined;
    return { items: items.length > 0 ? items : none, has_more, page_token, total: all.length };
  }

  private asRead({ record_id, fields }: TableRecord, names: Set<string>): TableRecord {
    const asked = Object.entries(fields).filter(([name]) => names.has(name));
    if (!this.switches.textAsSegments) return { record_id, fields: Object.fromEntries(asked) };
    const split = (whole: string): object[] =>
      [whole.slice(0, 10), whole.slice(10)].filter(Boolean).map((text) => ({ type: "text", text }));
    const cells = asked.map(
      ([name, value]) => [name, typeof value === "string" ? split(value) : value] as const,
    );
    return { record_id, fields: Object.fromEntries(cells) };
  }
}
