import { Inflate, strFromU8 } from "fflate";

import { ListRefusal, MAX_UNPACKED_MB, MEGABYTE } from "../limits";
import { crc32 } from "./crc32";

const MAX_UNPACKED = MAX_UNPACKED_MB * MEGABYTE;
/** Deflate expands at most a thousandfold, so one step overshoots the limit by 4 MB at most. */
const STEP = 4096;
const DIRECTORY_END = 0x06054b50;
const DIRECTORY_ENTRY = 0x02014b50;
const ZIP64_END = 0x06064b50;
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
  const nameAt = (at: number, length: number): string =>
    strFromU8(zip.subarray(at, at + length)).replaceAll("\\", "/");

  let end = zip.length - 22;
  while (long(end) !== DIRECTORY_END) end--;
  let at = long(end - 20) === ZIP64_LOCATOR ? huge(huge(end - 12) + 48) : long(end + 16);

  const entries: Entry[] = [];
  let packedTotal = 0;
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
    // Entries that share their bytes could keep the inflater busy without end.
    packedTotal += packedSize;
    if (packedTotal > zip.length) throw new ListRefusal("damaged");
    const start = local + 30 + short(local + 26) + short(local + 28);
    const name = nameAt(at + 46, short(at + 28));
    // No checksum covers a name, but it is written twice.
    if (name !== nameAt(local + 30, short(local + 26))) throw new ListRefusal("damaged");
    entries.push({
      name,
      method: short(at + 10),
      packed: zip.subarray(start, start + packedSize),
      size,
      checksum: long(at + 16),
    });
    at = extrasEnd + short(at + 32);
  }
  // A directory that breaks off would leave out files, and with them the sheet's text or links.
  if (![DIRECTORY_END, ZIP64_END].includes(long(at))) throw new ListRefusal("damaged");
  return entries;
}

function unpackEntries(entries: Entry[]): Map<string, Uint8Array> {
  if (entries.reduce((sum, { size }) => sum + size, 0) > MAX_UNPACKED)
    throw new ListRefusal("unpacksTooLarge");

  const files = new Map<string, Uint8Array>();
  let total = 0;
  let isDamaged = false;
  for (const { name, method, packed, size, checksum } of entries) {
    const file = new Uint8Array(size);
    let length = 0;
    const take = (chunk: Uint8Array): void => {
      if (length + chunk.length <= size) file.set(chunk, length);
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
    isDamaged ||= length !== size || crc32(file) !== checksum;
    files.set(name, file);
  }
  if (isDamaged) throw new ListRefusal("damaged");
  return files;
}

/** The files of a zip. What comes out of them is counted as it comes. */
export function unpack(zip: Uint8Array): Map<string, Uint8Array> {
  try {
    return unpackEntries(listEntries(zip));
  } catch (error) {
    // An offset outside the file, or a stream that does not inflate.
    throw error instanceof ListRefusal ? error : new ListRefusal("damaged");
  }
}
