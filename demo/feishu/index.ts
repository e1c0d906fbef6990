import type { Http2ServerRequest, Http2ServerResponse } from "node:http2";
import { text } from "node:stream/consumers";

import { listen, type Listener } from "../site/server/listen";
import { Bitable } from "./bitable";
import { tablePage } from "./page";
import type { Switches } from "./types";

const API_HOSTS = ["base-api.feishu.cn", "base-api.larksuite.com"];
const CORS_HEADERS = {
  "access-control-allow-origin": "*",
  "access-control-allow-headers": "authorization, content-type",
};

export interface Feishu extends Listener {
  bitable: Bitable;
  /** For `launchBrowser`. */
  hosts: Record<string, number>;
}

async function serve(
  bitable: Bitable,
  request: Http2ServerRequest,
  response: Http2ServerResponse,
): Promise<void> {
  const { method, headers } = request;
  const url = new URL(request.url, `https://${request.authority ?? headers.host}`);
  if (!API_HOSTS.includes(url.hostname)) {
    response.writeHead(200, { "content-type": "text/html; charset=utf-8" });
    response.end(url.pathname === "/calls" ? String(bitable.calls.length) : tablePage(bitable));
    return;
  }
  const cors = bitable.switches.cors ? CORS_HEADERS : {};
  if (method === "OPTIONS") return void response.writeHead(204, cors).end();
  const { authorization } = headers;
  const reply = await bitable.answer({ method, url, authorization, body: await text(request) });
  if (reply === "drop") return void response.destroy(new Error("Dropped"));
  response.writeHead(reply.status, { ...cors, "content-type": "application/json" }).end(reply.body);
}

/** Serves an imitation Bitable over HTTPS on loopback: its API, and at its link a page that shows it. */
export async function startFeishu(switches?: Partial<Switches>): Promise<Feishu> {
  const bitable = new Bitable(switches);
  const listener = await listen(
    (request, response) => void serve(bitable, request, response).catch(() => response.destroy()),
  );
  const names = [...API_HOSTS, new URL(bitable.link).hostname];
  const hosts = Object.fromEntries(names.map((name) => [name, listener.port]));
  return { ...listener, bitable, hosts };
}
