import { localTime } from "~lib/util/local-time";

const DOWNLOAD_LIFETIME_MS = 60_000;

/** Hands a file to the browser, which may still refuse it: nothing tells a page either way. */
export function saveFile(blob: Blob, nameParts: string[], extension: string): void {
  const time = localTime(Date.now()).replace(/[-:]/g, "").replace(" ", "-");
  // Never attached, so the site's router does not see the click.
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = `${[...nameParts, time].join("_")}.${extension}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFETIME_MS);
}
