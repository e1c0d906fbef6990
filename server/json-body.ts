import { ApiError } from "./errors";

/** Room for the most creators allowed, each with the longest name in four-byte characters. */
const MAX_MEBIBYTES = 10;

function checkSize(bytes: number): void {
  if (bytes > MAX_MEBIBYTES * 1024 * 1024) {
    throw new ApiError(413, "body_too_large", `The body must be at most ${MAX_MEBIBYTES} MiB.`);
  }
}

export async function readJsonBody(request: Request): Promise<unknown> {
  checkSize(Number(request.headers.get("Content-Length")));
  const reader = request.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    // A chunked body declares no length, so it is counted as it arrives.
    for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
      size += part.value.length;
      checkSize(size);
      chunks.push(part.value);
    }
    // Lenient decoding would store names sent in GBK as garbage.
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(Buffer.concat(chunks)));
  } catch (error) {
    if (error instanceof ApiError) throw error;
    throw new ApiError(400, "invalid_json", "The body must be JSON in UTF-8.");
  }
}
