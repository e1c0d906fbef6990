import { Inflate, strFromU8 } from "fflate";

import { crc32 } from "./crc32";
import { ListRefusal, MAX_UNPACKED_MB, MEGABYTE } from "./limits";

const MAX_UNPACKED = MAX_UNPACKED_MB * MEGABYTE;
/** Deflate expands at most a thousandfold, so one step overshoots the limit by 4 MB at most. */
const STEP = 4096;
const DIRECTORY_END = 0x06054b50;
const DIRECTORY_ENTRY = 0x02014b50;
const ZIP64_LOCATOR = 0x07064b50;
const IN_ZIP64_FIELD = 0xffffffff;
const STORED = 0;

interface Entry {
  name: string;
  method: number;
  packed: Uint8Array;
  size: number;
  checksum: number;
}

/** fflate's own reader believes the sizes that a zip declares, and does not tell where an entry is. */
function listEntries(zip: Uint8Array): Entry[] {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const huge = (at: number): number => Number(view.getBigUint64(at, true));

  let end = zip.length - 22;
  while (long(end) !== DIRECTORY_END) end--;
  let at = long(end - 20) === ZIP64_LOCATOR ? huge(huge(end - 12) + 48) : long(end + 16);

  const entries: Entry[] = [];
  while (long(at) === DIRECTORY_ENTRY) {
    if (short(at + 8) & 1) throw new ListRefusal("encrypted");
    const extras = at + 46 + short(at + 28);
    const extrasEnd = extras + short(at + 30);
    let zip64 = extras;
    while (zip64 < extrasEnd && short(zip64) !== 1) zip64 += 4 + short(zip64 + 2);
    let widened = 0;
    const [size = 0, packedSize = 0, local = 0] = [24, 20, 42].map((field) =>
      long(at + field) === IN_ZIP64_FIELD && zip64 < extrasEnd
        ? huge(zip64 + 4 + 8 * widened++)
        : long(at + field),
    );
    const start = local + 30 + short(local + 26) + short(local + 28);
    entries.push({
      name: strFromU8(zip.subarray(at + 46, extras)).replaceAll("\\", "/"),
      method: short(at + 10),
      packed: zip.subarray(start, start + packedSize),
      size,
      checksum: long(at + 16),
    });
    at = extrasEnd + short(at + 32);
  }
  return entries;
}

/** The wanted files of a zip. What comes out of all its files is counted as it comes. */
export function unpack(
  zip: Uint8Array,
  isWanted: (name: string) => boolean,
): Map<string, Uint8Array> {
  const entries = listEntries(zip);
  if (entries.reduce((sum, { size }) => sum + size, 0) > MAX_UNPACKED)
    throw new ListRefusal("unpacksTooLarge");

  const files = new Map<string, Uint8Array>();
  let total = 0;
  let isDamaged = false;
  for (const { name, method, packed, size, checksum } of entries) {
    const file = isWanted(name) ? new Uint8Array(size) : undefined;
    let length = 0;
    const take = (chunk: Uint8Array): void => {
      if (length + chunk.length <= size) file?.set(chunk, length);
      length += chunk.length;
      total += chunk.length;
      if (total > MAX_UNPACKED) throw new ListRefusal("unpacksTooLarge");
    };
    if (method === STORED) take(packed);
    else {
      const inflate = new Inflate(take);
      for (let at = 0; at < packed.length; at += STEP)
        inflate.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
    }
    isDamaged ||= length !== size || (file !== undefined && crc32(file) !== checksum);
    if (file) files.set(name, file);
  }
  if (isDamaged) throw new ListRefusal("damaged");
  return files;
}
