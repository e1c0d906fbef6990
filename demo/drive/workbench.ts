import type { Locator } from "playwright-core";

import type { LaunchedBrowser } from "../browser";
import { Market } from "./market";

type Tab = "抓取记录" | "候选名单" | "批量查询";

/** The workbench, which has the market's thresholds, table and outputs. */
export class Workbench extends Market {
  override readonly status = this.page.getByRole("status");
  readonly scans = this.page.getByRole("list", { name: "抓取记录" }).getByRole("listitem");
  readonly summary = this.page.getByRole("region", { name: "方案汇总" });

  static async visit({ context, extensionId }: LaunchedBrowser, tab?: Tab): Promise<Workbench> {
    const workbench = new Workbench(await context.newPage());
    await workbench.page.goto(`chrome-extension://${extensionId}/tabs/workbench.html`);
    if (tab) await workbench.showTab(tab);
    return workbench;
  }

  async showTab(name: Tab): Promise<void> {
    await this.page.getByRole("tab", { name, exact: true }).click();
  }

  /** Presses a button of the saved scan whose entry holds this text. */
  async onScan(text: string, button: "打开" | "重命名" | "删除"): Promise<void> {
    await this.scans.filter({ hasText: text }).getByRole("button", { name: button }).click();
  }

  async merge(...texts: string[]): Promise<void> {
    for (const hasText of texts) await this.scans.filter({ hasText }).getByRole("checkbox").check();
    await this.button("合并查看").click();
    await this.table.waitFor();
  }

  /** Counted from 0, among the rows in view. */
  row(index: number): Locator {
    return this.table.locator("tbody tr").nth(index);
  }

  /** Waits until no part of 达人资料 or 对比 is on its way. */
  async dialogLoaded(): Promise<void> {
    await this.dialog.filter({ hasNotText: "加载中" }).waitFor();
  }

  /** Counted like `row`. */
  choiceIn(index: number, name: "状态" | "报价档位"): Locator {
    return this.row(index).getByRole("combobox", { name });
  }

  async pickByBudget(budget: string): Promise<void> {
    await this.button("按预算勾选").click();
    await this.dialog.getByRole("textbox", { name: "预算" }).fill(budget);
    await this.button("勾选").click();
    await this.dialog.waitFor({ state: "detached" });
  }

  async shortlist(name: string, rows: number[]): Promise<void> {
    for (const index of rows) await this.row(index).getByRole("checkbox").check();
    await this.button("加入名单").click();
    await this.box("名单名称").fill(name);
    await this.button("加入").click();
    await this.dialog.waitFor({ state: "detached" });
  }
}
