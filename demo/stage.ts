import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { startServer } from "../server";
import { launchBrowser, type LaunchedBrowser, type LaunchOptions } from "./browser";
import { Popup } from "./drive/popup";
import { startFeishu } from "./feishu";
import type { Bitable } from "./feishu/bitable";
import { startIdentity } from "./identity";
import { readerVariables } from "./identity/reader-variables";
import { makeCreators, startSite, type Site } from "./site";

const RESOURCE = "https://talent.example.com";

export interface Stage {
  site: Site;
  browser: LaunchedBrowser;
  batchUrl: string;
  /** For reading the batches from a shell. */
  variables: Record<string, string>;
  bitable: Bitable;
  close: () => Promise<void>;
}

/** The whole demo on loopback: the stand-in, a browser, sign-in, the batch API and a Bitable. */
export async function setStage(
  creatorCount: number,
  launch: Omit<LaunchOptions, "sitePort" | "hosts">,
): Promise<Stage> {
  const creators = makeCreators(creatorCount).map((creator, index) =>
    index % 31 === 6 ? { ...creator, personal: undefined, personal90: undefined } : creator,
  );
  const site = await startSite({ creators, listDelayMs: 200, ratesDelayMs: 60 });
  const feishu = await startFeishu();
  const browser = await launchBrowser({ ...launch, sitePort: site.port, hosts: feishu.hosts });
  const identity = await startIdentity({ extensionId: browser.extensionId, resource: RESOURCE });
  const dataDir = mkdtempSync(join(tmpdir(), "sces-demo-"));
  process.once("exit", () => rmSync(dataDir, { recursive: true, force: true }));
  const server = await startServer({
    logtoEndpoint: identity.endpoint,
    resource: RESOURCE,
    port: 0,
    dataDir,
  });
  const batchUrl = `${server.url}/api/batches`;

  const popup = await Popup.open(browser);
  await popup.setTeam({
    logtoEndpoint: identity.endpoint,
    appId: identity.appId,
    resource: RESOURCE,
    batchUrl,
    useOrganizations: true,
  });
  // The stand-in has no account to put at risk.
  await popup.setPace("快速");
  await popup.page.close();

  const close = async (): Promise<void> => {
    await browser.close();
    await Promise.all([server.close(), identity.close(), feishu.close(), site.close()]);
  };
  const variables = readerVariables(identity.endpoint, RESOURCE, batchUrl);
  return { site, browser, batchUrl, variables, bitable: feishu.bitable, close };
}
