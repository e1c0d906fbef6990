import { isRecord } from "../../lib/util/json";

export type Cells = Record<string, unknown>;

export interface Field {
  field_id: string;
  field_name: string;
  type: number;
  is_primary: boolean;
  property?: { formatter: string };
}

export interface TableRecord {
  record_id: string;
  fields: Cells;
}

/** An answer whose `code` is not 0. */
export class Refusal extends Error {
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}

export const TYPES = { text: 1, number: 2, select: 3, multiSelect: 4, date: 5, link: 15 };

const FORMATTERS = ["0", "0.0", "0.00", "1,000", "0.00%"];

const RULES: Record<number, [suits: (value: unknown) => boolean, code: number, msg: string]> = {
  [TYPES.text]: [(value) => typeof value === "string", 1254060, "TextFieldConvFail"],
  [TYPES.number]: [(value) => typeof value === "number", 1254061, "NumberFieldConvFail"],
  [TYPES.select]: [(value) => typeof value === "string", 1254062, "SingleSelectFieldConvFail"],
  [TYPES.multiSelect]: [Array.isArray, 1254063, "MultiSelectFieldConvFail"],
  [TYPES.date]: [Number.isInteger, 1254064, "DatetimeFieldConvFail"],
  [TYPES.link]: [
    (value) => isRecord(value) && typeof value.text === "string" && typeof value.link === "string",
    1254068,
    "URLFieldConvFail",
  ],
};

/** One table of a Bitable. A write is applied whole or not at all. */
export class Table {
  readonly fields: Field[] = [];
  records: TableRecord[] = [];
  capacity = 20_000;
  private lastId = 0;

  constructor(
    readonly id: string,
    readonly name: string,
    primaryField = "文本",
  ) {
    this.addField(primaryField, TYPES.text);
  }

  get rows(): Cells[] {
    return this.records.map(({ fields }) => fields);
  }

  addField(name: string, type: number, formatter = "0.0"): Field {
    if (this.fields.some((field) => field.field_name === name))
      throw new Refusal(1254014, "FieldNameDuplicated");
    const is_primary = this.fields.length === 0;
    if (!FORMATTERS.includes(formatter)) throw new Refusal(1254001, "WrongRequestBody");
    const field: Field = { field_id: `fld${++this.lastId}`, field_name: name, type, is_primary };
    if (type === TYPES.number) field.property = { formatter };
    this.fields.push(field);
    return field;
  }

  create(rows: Cells[]): TableRecord[] {
    if (this.records.length + rows.length > this.capacity)
      throw new Refusal(1254103, "RecordExceedLimit");
    rows.forEach((cells) => this.check(cells));
    const created = rows.map((cells) => ({
      record_id: `rec${++this.lastId}`,
      fields: withoutNulls(cells),
    }));
    this.records.push(...created);
    return created;
  }

  update(changes: TableRecord[]): TableRecord[] {
    const byId = new Map(this.records.map((record) => [record.record_id, record]));
    const pairs = changes.map(({ record_id, fields }) => {
      const record = byId.get(record_id);
      if (!record) throw new Refusal(1254043, "RecordIdNotFound");
      this.check(fields);
      return { record, fields };
    });
    return pairs.map(({ record, fields }) =>
      Object.assign(record, { fields: withoutNulls({ ...record.fields, ...fields }) }),
    );
  }

  private check(cells: Cells): void {
    for (const [name, value] of Object.entries(cells)) {
      const field = this.fields.find(({ field_name }) => field_name === name);
      if (!field) throw new Refusal(1254045, "FieldNameNotFound");
      const [suits, code, msg] = RULES[field.type] ?? [() => false, 1254015, "FieldTypeMismatch"];
      if (value !== null && !suits(value)) throw new Refusal(code, msg);
    }
  }
}

/** A null empties its cell, and an empty cell is left out of a record. */
function withoutNulls(cells: Cells): Cells {
  return Object.fromEntries(Object.entries(cells).filter(([, value]) => value !== null));
}
