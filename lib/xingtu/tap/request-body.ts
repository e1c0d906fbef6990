import { failOpen } from "./protocol";

/** Unlike `instanceof`, this knows the objects of other frames too. */
export function isOfType(value: unknown, name: string): boolean {
  return Object.prototype.toString.call(value) === `[object ${name}]`;
}

/** A form's fields as the JSON that the page would otherwise send, so that the page number can be found. */
function formAsJson(form: URLSearchParams | FormData): string {
  const asJson = (value: unknown): string =>
    typeof value === "string" && /^[[{]/.test(value) && failOpen<unknown>(() => JSON.parse(value))
      ? value
      : JSON.stringify(value);
  const fields = [...new Set(form.keys())].map((key) => {
    const values = form.getAll(key).map(asJson);
    return `${JSON.stringify(key)}:${values.length > 1 ? `[${values.join()}]` : values.join()}`;
  });
  return `{${fields.join()}}`;
}

/** Throws for a stream, which only the page may read. */
export function readRequestBody(body: unknown): string | Promise<string> {
  if (typeof body === "string" || body === undefined || body === null) return body ?? "";
  if (isOfType(body, "ReadableStream")) throw new Error("The body is a stream.");
  if (isOfType(body, "URLSearchParams") || isOfType(body, "FormData"))
    return formAsJson(body as FormData);
  return new Response(body as BodyInit).text();
}
