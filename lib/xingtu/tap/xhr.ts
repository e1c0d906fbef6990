import {
  CAPTCHA_HEADER,
  retryAfterBySiteClock,
  NO_RESPONSE,
  type SiteResponse,
} from "../site-response";
import { failOpen, type Report, type Watch } from "./protocol";
import { readRequestBody } from "./request-body";

/** The browser has already rounded long ids in a parsed response; they must not be passed on. */
function dropRoundedNumbers(_: string, value: unknown): unknown {
  return typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER ? null : value;
}

function readText(xhr: XMLHttpRequest): string {
  if (xhr.responseType === "json") return JSON.stringify(xhr.response, dropRoundedNumbers);
  if (xhr.responseType === "arraybuffer")
    return new TextDecoder().decode((xhr.response as ArrayBuffer | null) ?? undefined);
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
    retryAfter: retryAfterBySiteClock(
      /^retry-after: (.*)$/m.exec(headers)?.[1] ?? null,
      /^date: (.*)$/m.exec(headers)?.[1] ?? null,
    ),
  };
}

const HEADERS_RECEIVED = 2;
const DONE = 4;

function follow(xhr: XMLHttpRequest, url: string, report: Report): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  const on = (type: string, listener: () => void): void =>
    xhr.addEventListener(type, () => signal.aborted || failOpen(listener), { signal });
  const abort = (): void => {
    if (!signal.aborted) report({ phase: "aborted" });
    listening.abort();
  };
  const finish = (): void => {
    listening.abort();
    const response = failOpen(() => readResponse(xhr, url)) ?? NO_RESPONSE;
    const end = (text: string): void => report({ phase: "done", response: { ...response, text } });
    const blob = xhr.responseType === "blob" ? (xhr.response as Blob | null) : null;
    if (blob && /json|text/.test(blob.type)) blob.text().then(end, () => end(""));
    else end(response.text);
  };

  on("readystatechange", () => {
    if (xhr.readyState === HEADERS_RECEIVED) report({ phase: "arriving" });
    if (xhr.readyState === DONE && xhr.status !== 0) finish();
  });
  on("abort", abort);
  on("loadend", finish);
  return abort;
}

const urls = new WeakMap<XMLHttpRequest, string>();
const followed = new WeakMap<XMLHttpRequest, () => void>();

function tapMethods(holder: XMLHttpRequest, layer: object, watch: Watch): void {
  holder.open = new Proxy(holder.open, {
    apply(open, xhr: XMLHttpRequest, args: unknown[]): unknown {
      failOpen(() => {
        // Opening an object again drops its earlier request without any event.
        followed.get(xhr)?.();
        urls.set(xhr, String(args[1]));
      });
      return Reflect.apply(open, xhr, args);
    },
  });
  holder.send = new Proxy(holder.send, {
    apply(send, xhr: XMLHttpRequest, args: unknown[]): unknown {
      const url = urls.get(xhr) ?? "about:blank";
      return watch(
        () => ({ url, readBody: () => readRequestBody(args[0]), layer }),
        (report): unknown => {
          if (report && !failOpen(() => followed.set(xhr, follow(xhr, url, report))))
            report({ phase: "aborted" });
          return Reflect.apply(send, xhr, args);
        },
      );
    },
  });
}

/** The browser's own prototype, even behind a subclass or a factory that an earlier script put in its place. */
function findPrototype(sample: object): XMLHttpRequest | undefined {
  const parent = Object.getPrototypeOf(sample) as XMLHttpRequest | null;
  return parent && "send" in parent ? (findPrototype(parent) ?? parent) : undefined;
}

export function tapXhr(realm: typeof globalThis, watch: Watch): void {
  const Original = realm.XMLHttpRequest;
  const prototype = findPrototype(new Original());
  if (prototype) return tapMethods(prototype, Original, watch);
  // An earlier script's imitation, each of whose objects has methods of its own.
  realm.XMLHttpRequest = new Proxy(Original, {
    construct(target, args, newTarget): XMLHttpRequest {
      const xhr = Reflect.construct(target, args, newTarget) as XMLHttpRequest;
      failOpen(() => tapMethods(xhr, Original, watch));
      return xhr;
    },
  });
}
