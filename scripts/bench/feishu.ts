import { launchBrowser } from "../../demo/browser";
import { sendToFeishu } from "../../demo/drive/feishu";
import { Workbench } from "../../demo/drive/workbench";
import { startFeishu } from "../../demo/feishu";
import { REQUESTS_PER_SECOND, type Bitable } from "../../demo/feishu/bitable";
import { scanOf } from "../../demo/saved-scan";
import { makeCreators, startSite } from "../../demo/site";
import { BUILD_DIR } from "../extension-build";
import type { Finding } from "./rig";

const SIZE = 5000;
const RECORDS_PER_WRITE = 500;
/** The tables, the fields and the rows. */
const READS = 3;

/** From the first request until the workbench says that it is done. */
async function timeSend(workbench: Workbench, bitable: Bitable): Promise<Finding> {
  const { table, calls } = bitable;
  const fieldsBefore = table.fields.length;
  calls.length = 0;
  table.records = [];
  await sendToFeishu(workbench, bitable);
  await workbench.dialog.waitFor({ state: "detached", timeout: 120_000 });
  const seconds = (performance.now() - (calls[0]?.at ?? 0)) / 1000;

  const added = table.fields.length - fieldsBefore;
  const allowed = (READS + added + SIZE / RECORDS_PER_WRITE) / REQUESTS_PER_SECOND;
  const distinct = new Set(table.rows.map((cells) => cells["达人ID"])).size;
  const refused = calls.filter(({ code }) => code !== 0).length;
  const isOnce = distinct === SIZE && table.rows.length === SIZE;
  const ratio = seconds / allowed;
  return {
    measure: `5,000 rows to Feishu, adding ${added} fields, against its limit`,
    result: `${ratio.toFixed(2)} (${seconds.toFixed(1)} s / ${allowed} s); ${table.rows.length} rows, ${distinct} distinct, ${refused} refusals`,
    target: ["at most 1.1; once each; none", ratio <= 1.1 && isOnce && refused === 0],
  };
}

export async function measureFeishu(): Promise<Finding[]> {
  const [site, feishu] = await Promise.all([startSite(), startFeishu()]);
  const { hosts, bitable } = feishu;
  const browser = await launchBrowser({ extensionDir: BUILD_DIR, sitePort: site.port, hosts });
  try {
    const workbench = await Workbench.visit(browser);
    await workbench.page.evaluate(
      (text) =>
        chrome.runtime.sendMessage({ name: "saveScan", request: JSON.parse(text) as unknown }),
      JSON.stringify(scanOf(makeCreators(SIZE), { keyword: "美妆" })),
    );
    await workbench.onScan("美妆", "打开");
    // The second finds the fields that the first added.
    return [await timeSend(workbench, bitable), await timeSend(workbench, bitable)];
  } finally {
    await browser.close();
    await Promise.all([site.close(), feishu.close()]);
  }
}
