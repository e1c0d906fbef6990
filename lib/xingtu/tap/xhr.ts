import { CAPTCHA_HEADER, type SiteResponse } from "../site-response";
import { failOpen, type Report, type Watch } from "./protocol";

/** The browser has already rounded long ids in a parsed response; they must not be passed on. */
function dropRoundedNumbers(_: string, value: unknown): unknown {
  return typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER ? null : value;
}

function readText(xhr: XMLHttpRequest): string {
  if (xhr.responseType === "json") return JSON.stringify(xhr.response, dropRoundedNumbers);
  if (xhr.response instanceof ArrayBuffer) return new TextDecoder().decode(xhr.response);
  return typeof xhr.response === "string" ? xhr.response : "";
}

function readResponse(xhr: XMLHttpRequest, url: string): SiteResponse {
  // Asking for a header by name logs an error in the page's console when it is not exposed.
  const headers = xhr.getAllResponseHeaders();
  const path = (address: string): string => new URL(address, location.href).pathname;
  return {
    status: xhr.status,
    text: readText(xhr),
    captcha: headers.includes(CAPTCHA_HEADER),
    redirected: xhr.responseURL !== "" && path(xhr.responseURL) !== path(url),
    retryAfter: /^retry-after: (.*)$/m.exec(headers)?.[1] ?? null,
  };
}

function follow(xhr: XMLHttpRequest, url: string, report: Report): () => void {
  const listening = new AbortController();
  const end = (progress: Parameters<Report>[0]): void => {
    if (listening.signal.aborted) return;
    listening.abort();
    report(progress);
  };
  const on = (type: string, listener: () => void): void =>
    xhr.addEventListener(type, () => failOpen(listener), { signal: listening.signal });
  const finish = (): void => end({ phase: "done", response: readResponse(xhr, url) });
  const abort = (): void => end({ phase: "aborted" });

  on("readystatechange", () => {
    if (xhr.readyState === xhr.HEADERS_RECEIVED) report({ phase: "arriving" });
    if (xhr.readyState === xhr.DONE && xhr.status !== 0) finish();
  });
  on("abort", abort);
  on("loadend", finish);
  return abort;
}

export function tapXhr(watch: Watch): void {
  const urls = new WeakMap<XMLHttpRequest, string>();
  const followed = new WeakMap<XMLHttpRequest, () => void>();
  const prototype = XMLHttpRequest.prototype;

  prototype.open = new Proxy(prototype.open, {
    apply(open, xhr: XMLHttpRequest, args: unknown[]): unknown {
      failOpen(() => {
        // Opening an object again drops its earlier request without any event.
        followed.get(xhr)?.();
        urls.set(xhr, String(args[1]));
      });
      return Reflect.apply(open, xhr, args);
    },
  });
  prototype.send = new Proxy(prototype.send, {
    apply(send, xhr: XMLHttpRequest, args: unknown[]): unknown {
      failOpen(() => {
        const url = urls.get(xhr);
        const report = url === undefined ? undefined : watch(url);
        if (url === undefined || !report) return;
        report({ requestBody: typeof args[0] === "string" ? args[0] : "" });
        followed.set(xhr, follow(xhr, url, report));
      });
      return Reflect.apply(send, xhr, args);
    },
  });
}
