import { ListRefusal } from "./limits";

const SAMPLE_LENGTH = 4096;

/** Without a byte-order mark, UTF-16 shows in the zero byte beside each digit. */
function findUtf16(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  let [even, odd] = [0, 0];
  bytes.subarray(0, SAMPLE_LENGTH).forEach((byte, index) => {
    if (byte === 0 && index % 2 === 0) even++;
    else if (byte === 0) odd++;
  });
  const isOneSided = Math.max(even, odd) > 4 * Math.min(even, odd);
  if (!isOneSided || even + odd < Math.min(bytes.length, SAMPLE_LENGTH) / 50) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function isBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_LENGTH);
  return (sample.match(/(?!\s)\p{Cc}/gu)?.length ?? 0) > Math.max(1, sample.length / 50);
}

/** UTF-16, UTF-8 or GBK. Bytes that fit none are refused, since a guess would garble names. */
export function decodeText(bytes: Uint8Array): string {
  const utf16 = findUtf16(bytes);
  const sample = new TextDecoder(utf16).decode(bytes.subarray(0, SAMPLE_LENGTH));
  if (isBinary(sample)) throw new ListRefusal("notASheet");
  for (const encoding of utf16 ? [utf16] : ["utf-8", "gb18030"]) {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/^\uFEFF+/, "");
    } catch {
      // Not this encoding.
    }
  }
  throw new ListRefusal("encoding");
}
