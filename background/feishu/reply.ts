import * as v from "valibot";

import type { ProblemCode } from "~lib/feishu/types";
import { parseJson } from "~lib/util/json";

import { Failure } from "./failure";

const MAX_DETAIL_LENGTH = 200;
const CAUSES: [ProblemCode, number[]][] = [
  ["throttled", [1254290, 1254112, 99991400]],
  ["busy", [1254291]],
  // "Not ready" and "timed out" can both follow a write that goes through, and 1254608 repeats one.
  ["server", [1254036, 1254607, 1254608, 1255001, 1255002, 1255040]],
  ["overloaded", [1254002, 1255003, 1255004, 1255005]],
  ["tooLarge", [1254030]],
  ["tokenSpent", [1255006]],
  ["wrongCode", [1011, 99991661, 99991663, 99991668]],
  ["planLimit", [1254306]],
  ["noBitable", [1254003, 1254040]],
  ["noTable", [1254004, 1254041]],
  [
    "tableChanged",
    [1254014, 1254015, 1254024, 1254043, 1254045, 1254060, 1254061, 1254064, 1254068],
  ],
  ["tableFull", [1254103]],
  ["noPermission", [1254302, 1254304]],
];

const Envelope = v.object({
  code: v.number(),
  msg: v.fallback(v.string(), ""),
  data: v.optional(v.unknown()),
});

function causeOf(status: number, code: number | undefined): ProblemCode {
  const known = CAUSES.find(([, codes]) => codes.some((listed) => listed === code));
  if (known) return known[0];
  if (status === 429) return "throttled";
  if (status >= 500) return "server";
  if (status === 401) return "wrongCode";
  if (status === 403) return "noPermission";
  return code || status >= 400 ? "refused" : "unreadable";
}

/** Only `code: 0` with the expected data is success, whatever the HTTP status. */
export function readReply<Schema extends v.GenericSchema>(
  schema: Schema,
  { status, body }: { status: number; body: string },
  secret: string,
): v.InferOutput<Schema> {
  const parsed = v.safeParse(Envelope, parseJson(body));
  const reply = parsed.success ? parsed.output : undefined;
  const data = v.safeParse(schema, reply?.data);
  if (reply?.code === 0 && data.success) return data.output;

  // The message is shown on a page, and might quote the code.
  const words = reply?.code ? `${reply.code} ${reply.msg.replaceAll(secret, "…")}` : "";
  const detail = words.trim().slice(0, MAX_DETAIL_LENGTH) || `HTTP ${status}`;
  throw new Failure({ code: causeOf(status, reply?.code), detail });
}
