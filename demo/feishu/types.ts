/** What is not known about Feishu. Each can be set either way, at any time. */
export interface Switches {
  /** Without CORS headers, only an extension with access to the host can read a reply. */
  cors: boolean;
  /** A token that comes again has its first reply replayed, is ignored, or is refused with 1255006. */
  repeatedToken: "replayed" | "ignored" | "refused";
  /** How an empty list comes. */
  emptyItems: "null" | "absent" | "array";
  textAsSegments: boolean;
  /** The most that a page holds, whatever was asked for. */
  pageLimit: number;
  /** A list with more characters than this is refused with 1254030. */
  replyLimit: number;
}

export const DEFAULT_SWITCHES: Switches = {
  cors: true,
  repeatedToken: "replayed",
  emptyItems: "null",
  textAsSegments: true,
  pageLimit: 500,
  replyLimit: 10_000_000,
};

export type Action = "tables" | "fields" | "addField" | "records" | "create" | "update";

export interface ApiRequest {
  method: string;
  url: URL;
  authorization: string | undefined;
  body: string;
}

export interface ApiReply {
  status: number;
  body: string;
}

export interface Call extends ApiRequest {
  action: Action | undefined;
  /** Counts the calls of this action, from 1. */
  nth: number;
  /** When it arrived, by `performance.now()`. */
  at: number;
  /** What the imitation decided, whether or not the caller heard it. */
  code?: number;
}

export interface Fault {
  /** Replaces the reply: an error code, a reply of any kind, or a dropped connection. */
  answer?: number | ApiReply | "drop";
  /** The call takes effect all the same. */
  isApplied?: boolean;
  /** Holds the reply back. */
  until?: Promise<unknown>;
}
