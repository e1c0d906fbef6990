import { NO_RESPONSE, readFetchResponse } from "../site-response";
import { failOpen, type Report, type Watch } from "./protocol";

type FetchArguments = Parameters<typeof fetch>;

/** Must run before the real fetch, which uses up the body of a `Request`. */
async function reportRequest([input, init]: FetchArguments, report: Report): Promise<void> {
  const body = init?.body;
  report({ requestBody: typeof body === "string" ? body : "" });
  if (!body && input instanceof Request) report({ requestBody: await input.clone().text() });
}

function reportFailure(error: unknown, args: FetchArguments, report: Report): void {
  const [input, init] = args;
  const signal = init?.signal ?? (input instanceof Request ? input.signal : undefined);
  const aborted = signal?.aborted || (error instanceof DOMException && error.name === "AbortError");
  report(aborted ? { phase: "aborted" } : { phase: "done", response: NO_RESPONSE });
}

function isReadable(response: Response): boolean {
  return !/^(video|audio|image)\/|event-stream/.test(response.headers.get("content-type") ?? "");
}

export function tapFetch(watch: Watch): void {
  window.fetch = new Proxy(window.fetch, {
    apply(original, self: unknown, args: FetchArguments): Promise<Response> {
      const [input] = args;
      const report = failOpen(() => watch(input instanceof Request ? input.url : String(input)));
      const send = (): Promise<Response> => Reflect.apply(original, self, args);
      if (!report) return send();

      const requestRead = reportRequest(args, report).catch(() => undefined);
      const fail = (error: unknown): void => failOpen(() => reportFailure(error, args, report));
      const read = async (response: Response): Promise<void> => {
        if (!isReadable(response)) return report({ phase: "aborted" });
        report({ phase: "arriving" });
        const copy = await readFetchResponse(response.clone());
        await requestRead;
        report({ phase: "done", response: copy });
      };
      return send().then(
        (response) => {
          read(response).catch(fail);
          return response;
        },
        (error: unknown) => {
          fail(error);
          throw error;
        },
      );
    },
  });
}
