import type { Http2ServerRequest, Http2ServerResponse } from "node:http2";
import { text } from "node:stream/consumers";
import { recordedAnswer } from "../replay/answer";
import type { LoggedRequest, Site, SiteOptions } from "../types";
import { answerCall, isPerCreator, readCall } from "./api";
import { loadAssets } from "./assets";
import { InFlight } from "./in-flight";
import { listen } from "./listen";
import { pageReply } from "./pages";
import { plain, type Reply } from "./reply";
import { changeCreator, makeWorld } from "./world";

export async function startSite(options?: SiteOptions): Promise<Site> {
  let world = makeWorld(options);
  let ratesInFlight = new InFlight();
  const assets = await loadAssets();

  async function serve(request: Http2ServerRequest, response: Http2ServerResponse): Promise<void> {
    const at = Date.now();
    const { url: path, headers } = request;
    const url = new URL(path, "https://www.xingtu.cn");
    if (!url.pathname.startsWith("/gw/api/")) {
      return send(response, assets.get(url.pathname) ?? pageReply(url.pathname, world));
    }

    const call = readCall(world, url, request.method === "POST" ? await text(request) : "");
    const logged: LoggedRequest = { ...call.facts, at, path, headers, fromPage: !!headers.referer };
    site.requests.push(logged);
    if (isPerCreator(logged.kind)) ratesInFlight.begin(logged);
    response.once("close", () => {
      logged.finishedAt ??= Date.now();
      ratesInFlight.cancel(logged);
    });

    const fault =
      site.intercept?.(logged) ?? (world.replay && recordedAnswer(world.replay, logged)) ?? {};
    if (fault.hang) return;
    for (const creator of fault.creators ?? []) {
      if (!world.byId.has(creator.id)) world.byId.set(creator.id, creator);
    }
    const reply = answerCall(world, call, logged, fault);
    await fault.until?.catch(() => undefined);
    await waitUntil(at + (fault.delayMs ?? call.delayMs), response);
    if (logged.finishedAt !== undefined) return;
    logged.finishedAt = Date.now();
    ratesInFlight.end(logged);
    if (fault.drop) request.socket.destroy(new Error("dropped on purpose"));
    else send(response, reply);
  }

  const { port, close } = await listen((request, response) => {
    serve(request, response).catch((error: unknown) => {
      if (request.aborted) return;
      console.error("The stand-in site failed to answer", request.url, error);
      if (!response.headersSent) send(response, plain(500, String(error)));
    });
  });

  const site: Site = {
    port,
    close,
    requests: [],
    intercept: undefined,
    get maxRatesInFlight(): number {
      return ratesInFlight.max;
    },
    change: (id, change) => changeCreator(world, id, change),
    reset(next?: SiteOptions): void {
      world = makeWorld(next);
      site.requests.length = 0;
      site.intercept = undefined;
      ratesInFlight = new InFlight();
    },
  };
  return site;
}

function send(response: Http2ServerResponse, { status, headers, body }: Reply): void {
  response.writeHead(status, { "cache-control": "no-store", ...headers });
  response.end(body);
}

/** Ends early when the client leaves, so that no timer outlives its request. */
async function waitUntil(time: number, response: Http2ServerResponse): Promise<void> {
  if (time <= Date.now()) return;
  await new Promise<void>((resolve) => {
    const timer = setTimeout(resolve, time - Date.now());
    response.once("close", () => {
      clearTimeout(timer);
      resolve();
    });
  });
}
