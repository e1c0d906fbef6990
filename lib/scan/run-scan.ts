import { firstMissingPage, type Pages } from "./coverage";
import { causeOf, needsUser, type StopCause } from "./interruption";

export interface ScanParts {
  pages: () => Pages;
  limit: number;
  /** Adds the page to `pages`, and queues its rates. */
  loadPage: (page: number, signal: AbortSignal) => Promise<void>;
  returnHome: () => Promise<void>;
  awaitRates: (signal: AbortSignal) => Promise<void>;
}

/** Gathers what is missing of a range. Gives the cause if it ended early. */
export async function runScan(
  parts: ScanParts,
  signal: AbortSignal,
): Promise<StopCause | undefined> {
  const pagesCause = await turnPages(parts, signal).catch(causeOf);
  if (needsUser(pagesCause) || pagesCause === "searchChanged") return pagesCause;
  // After a page that failed, the rates of the pages before it are still worth having.
  const [ratesCause] = await Promise.all([
    parts.awaitRates(signal).then(() => undefined, causeOf),
    parts.returnHome(),
  ]);
  return ratesCause ?? pagesCause;
}

async function turnPages(
  { pages, limit, loadPage }: ScanParts,
  signal: AbortSignal,
): Promise<undefined> {
  for (;;) {
    const next = firstMissingPage(pages(), limit);
    if (next === undefined) return undefined;
    await loadPage(next, signal);
  }
}
