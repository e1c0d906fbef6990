import { localTime } from "~lib/util/local-time";

const DOWNLOAD_LIFETIME_MS = 60_000;

/** Short enough that a file system's limit never cuts off a later part, such as 未完成. */
const MAX_PART_LENGTH = 40;
const UNFIT_FOR_NAMES = /[\\/:*?"<>|\p{Cc}\p{Cf}\p{Cs}]+/gu;

function cleanPart(part: string): string {
  return part.slice(0, MAX_PART_LENGTH).replace(UNFIT_FOR_NAMES, " ").trim();
}

/** Hands a file to the browser, which may still refuse it: nothing tells a page either way. */
export function saveFile(blob: Blob, nameParts: string[], extension: string): void {
  const time = localTime(Date.now()).replace(/[-:]/g, "").replace(" ", "-");
  // Never attached, so the site's router does not see the click.
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = `${[...nameParts.map(cleanPart).filter(Boolean), time].join("_")}.${extension}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFETIME_MS);
}
