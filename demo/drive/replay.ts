import type { BrowserContext } from "playwright-core";

import type { Bundle } from "../../lib/diagnostics/format";
import { Market } from "./market";

/** Long enough for the extension to give up on a list request that was never answered. */
const PATIENCE_MS = 15_000;

export interface Findings {
  market: Market;
  /** The toolbar's status line. Undefined where no toolbar appeared. */
  status: string | undefined;
  /** The lines of 诊断, and its report. */
  checks: Record<string, string>;
  report: Record<string, unknown>;
  /** How many rows have each status. */
  rows: Record<string, number>;
}

async function countRows({ page }: Market): Promise<Findings["rows"]> {
  const statuses = await page.$$eval("[data-sces-column=single]", (cells) =>
    cells.map((cell) => cell.getAttribute("data-sces-status") ?? ""),
  );
  const counts: Findings["rows"] = {};
  for (const status of statuses) counts[status] = (counts[status] ?? 0) + 1;
  return counts;
}

/** Opens the page of a stand-in that was started with `replay`, and asks the extension what it sees. */
export async function replayIn(context: BrowserContext, bundle: Bundle): Promise<Findings> {
  const market = new Market(await context.newPage());
  const { page, toolbar, dialog } = market;
  await page.setViewportSize(bundle.page.viewport);
  await page.goto(`https://www.xingtu.cn${bundle.page.path}`);
  await page.waitForSelector("html[data-replayed]", { state: "attached" });
  await toolbar.waitFor({ state: "attached", timeout: PATIENCE_MS }).catch(() => undefined);
  if ((await toolbar.count()) === 0)
    return { market, status: undefined, checks: {}, report: {}, rows: {} };

  // Rows that had not been scrolled into view may wait for ever, which is a finding too.
  await page
    .waitForFunction(() => !document.querySelector("[data-sces-status=loading]"), null, {
      timeout: PATIENCE_MS,
    })
    .catch(() => undefined);
  // The extension takes 400 ms after the last response to call a page settled.
  await page.waitForTimeout(500);
  const status = await market.status.innerText();
  await market.button("诊断").dispatchEvent("click");
  const report = JSON.parse(
    (await dialog.locator("pre").textContent()) ?? "{}",
  ) as Findings["report"];
  const [names, values] = [
    await dialog.locator("dt").allInnerTexts(),
    await dialog.locator("dd").allInnerTexts(),
  ];
  await page.keyboard.press("Escape");
  const checks = Object.fromEntries(names.map((name, index) => [name, values[index] ?? ""]));
  return { market, status, checks, report, rows: await countRows(market) };
}

function recognition(report: object): string {
  const { list, grid, pager } = report as Record<string, Record<string, unknown> | undefined>;
  return JSON.stringify({ creators: list?.creators, problem: list?.problem, grid, pager });
}

export function describeFindings(
  bundle: Bundle,
  { status, checks, report, rows }: Findings,
): string {
  if (status === undefined) return "The toolbar did not appear.";
  const [then, now] = [recognition(bundle.report), recognition(report)];
  return [
    ...Object.entries(checks).map(([name, finding]) => `${name}: ${finding}`),
    `Status line: ${status}`,
    `Rows: ${
      Object.entries(rows)
        .map(([name, count]) => `${count} ${name}`)
        .join(", ") || "none"
    }`,
    then === now
      ? "List, grid and pager are read as they were when the file was saved."
      : `This differs from the saved report.\n  then ${then}\n  now  ${now}`,
    ...(bundle.rates.length === 0
      ? ["The file holds no rates reply, so rates requests fail here."]
      : []),
    ...(bundle.page.isCut ? ["The page was too large, and its end is missing."] : []),
  ].join("\n");
}
