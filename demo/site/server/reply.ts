import { STATUS } from "../protocol";

export interface Reply {
  status: number;
  headers?: Record<string, string>;
  body: string | Uint8Array;
}

export const BASE_RESP = { status_code: STATUS.ok, status_message: "" };

export function plain(status: number, body: string): Reply {
  return { status, headers: { "content-type": "text/plain; charset=utf-8" }, body };
}

export function success(fields: object): Reply {
  return { status: 200, body: JSON.stringify({ ...fields, base_resp: BASE_RESP }) };
}

export const NOT_FOUND = plain(404, "404 page not found");
