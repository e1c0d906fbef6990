// Replays a file saved by 导出诊断包 against the built extension, and says what is recognised.
import { resolve } from "node:path";
import { parseArgs } from "node:util";

import { launchBrowser } from "../demo/browser";
import { describeFindings, replayIn } from "../demo/drive/replay";
import { readBundle, startSite } from "../demo/site";
import { BUILD_DIR, buildExtension } from "./extension-build";

const USAGE = "Usage: npm run replay -- <file> [--screenshot <file.png>] [--open] [--no-build]";

/** npm runs scripts in the project's folder, wherever it was called. */
function fromCaller(path: string): string {
  return resolve(process.env.INIT_CWD ?? "", path);
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      screenshot: { type: "string" },
      open: { type: "boolean" },
      "no-build": { type: "boolean" },
      help: { type: "boolean" },
    },
  });
  if (values.help) return console.log(USAGE);
  const [file, ...others] = positionals;
  if (!file || others.length > 0) throw new Error(USAGE);
  const replay = readBundle(fromCaller(file));
  const extensionDir = values["no-build"] ? BUILD_DIR : buildExtension();

  const site = await startSite({ replay });
  try {
    const browser = await launchBrowser({
      extensionDir,
      sitePort: site.port,
      headless: !values.open,
    });
    try {
      const findings = await replayIn(browser.context, replay);
      const { page } = findings.market;
      console.log(describeFindings(replay, findings));
      if (values.screenshot) await page.screenshot({ path: fromCaller(values.screenshot) });
      if (values.open) await page.waitForEvent("close", { timeout: 0 });
    } finally {
      await browser.close();
    }
  } finally {
    await site.close();
  }
}

await main().catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
