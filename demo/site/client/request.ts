import { switches } from "./switches";

export interface Received {
  status: number;
  /** Null when the body is not JSON. */
  json: unknown;
  /** With `responseType = "json"` the browser keeps no text, so it is written anew. */
  text: string;
  header(name: string): string | null;
}

/** Some pages take these from a frame, to be rid of other scripts' wrappers. */
function takeTransports(): Pick<typeof globalThis, "XMLHttpRequest" | "fetch"> {
  if (switches.transportFrom === "page") return window;
  const frame = Object.assign(document.createElement("iframe"), { hidden: true });
  const { XMLHttpRequest, fetch } =
    document.body.appendChild(frame).contentWindow?.window ?? window;
  return { XMLHttpRequest, fetch: fetch.bind(frame.contentWindow) };
}

const transports = takeTransports();

function encode(body: object): XMLHttpRequestBodyInit {
  const text = JSON.stringify(body);
  if (switches.requestBody === "blob") return new Blob([text]);
  return switches.requestBody === "buffer" ? new TextEncoder().encode(text) : text;
}

const HEADERS = { "agw-js-conv": "str", "x-login-source": "1" };

/** A GET, or a POST when there is a body. A network error or an abort gives undefined. */
export function request(
  url: string,
  body?: object,
  signal?: AbortSignal,
): Promise<Received | undefined> {
  const init = body
    ? {
        method: "POST",
        headers: { ...HEADERS, "content-type": "application/json" },
        body: encode(body),
      }
    : { method: "GET", headers: HEADERS };
  const send = switches.transport === "fetch" ? byFetch : byXhr;
  return send(url, { ...init, signal }).catch(() => undefined);
}

interface Init {
  method: string;
  headers: Record<string, string>;
  body?: XMLHttpRequestBodyInit;
  signal: AbortSignal | undefined;
}

async function byFetch(url: string, init: Init): Promise<Received> {
  const response = await (switches.requestBody === "request"
    ? transports.fetch(new Request(url, init))
    : transports.fetch(url, init));
  const text = await response.text();
  const header = (name: string): string | null => response.headers.get(name);
  return { status: response.status, json: parseJson(text), text, header };
}

function byXhr(url: string, { method, headers, body, signal }: Init): Promise<Received> {
  return new Promise((resolve, reject) => {
    const xhr = new transports.XMLHttpRequest();
    const asJson = switches.transport === "xhr-json";
    xhr.open(method, url);
    if (asJson) xhr.responseType = "json";
    for (const [name, value] of Object.entries(headers)) xhr.setRequestHeader(name, value);
    xhr.onload = (): void => {
      const json: unknown = asJson ? xhr.response : parseJson(xhr.responseText);
      const text = asJson ? JSON.stringify(json) : xhr.responseText;
      resolve({ status: xhr.status, json, text, header: (name) => xhr.getResponseHeader(name) });
    };
    xhr.onerror = xhr.onabort = reject;
    signal?.addEventListener("abort", () => xhr.abort());
    xhr.send(body);
  });
}

export function parseJson(text: string | undefined): unknown {
  try {
    return JSON.parse(text ?? "");
  } catch {
    return null;
  }
}

/** Anything but an object counts as an empty one. */
export function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>) : {};
}

export function statusCodeOf(received: Received | undefined): unknown {
  if (received?.status !== 200) return undefined;
  return fieldsOf(fieldsOf(received.json).base_resp).status_code;
}
