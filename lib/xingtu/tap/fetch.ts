import { NO_RESPONSE, readFetchResponse } from "../site-response";
import { failOpen, type Report, type Watch } from "./protocol";
import { isOfType, readRequestBody } from "./request-body";

type FetchArguments = Parameters<typeof fetch>;

function asRequest(input: unknown): Request | undefined {
  return isOfType(input, "Request") ? (input as Request) : undefined;
}

function reportFailure(error: unknown, args: FetchArguments, report: Report): void {
  const [input, init] = args;
  const signal = init?.signal ?? asRequest(input)?.signal;
  const aborted = signal?.aborted || (error as Error | undefined)?.name === "AbortError";
  report(aborted ? { phase: "aborted" } : { phase: "done", response: NO_RESPONSE });
}

function isReadable(response: Response): boolean {
  return !/^(video|audio|image)\/|event-stream/.test(response.headers.get("content-type") ?? "");
}

async function read(response: Response, report: Report): Promise<void> {
  if (!isReadable(response)) return report({ phase: "aborted" });
  report({ phase: "arriving" });
  report({ phase: "done", response: await readFetchResponse(response.clone()) });
}

function follow(sent: Promise<Response>, args: FetchArguments, report: Report): Promise<Response> {
  const fail = (error: unknown): void => failOpen(() => reportFailure(error, args, report));
  return sent.then(
    (response) => {
      read(response, report).catch(fail);
      return response;
    },
    (error: unknown) => {
      fail(error);
      throw error;
    },
  );
}

export function tapFetch(realm: typeof globalThis, watch: Watch): void {
  realm.fetch = new Proxy(realm.fetch, {
    apply(original, self: unknown, args: FetchArguments): Promise<Response> {
      const [input, init] = args;
      const readBody = (): string | Promise<string> =>
        (init?.body ? undefined : asRequest(input)?.clone().text()) ?? readRequestBody(init?.body);
      return watch(
        () => ({ url: asRequest(input)?.url ?? String(input), readBody, layer: original }),
        (report) => {
          const sent: Promise<Response> = Reflect.apply(original, self, args);
          return (report && failOpen(() => follow(sent, args, report))) ?? sent;
        },
      );
    },
  });
}
