import type { BrowserContext, Download, Locator, Page } from "playwright-core";

export const MARKET_URL = "https://www.xingtu.cn/ad/creator/market";
export const PROVIDER_MARKET_URL = "https://www.xingtu.cn/provider/pages/market";

/** Uses the market page as a person would: by the names of its controls. */
export class Market {
  readonly toolbar: Locator;
  readonly status: Locator;
  readonly table: Locator;
  readonly dialog: Locator;

  constructor(readonly page: Page) {
    this.toolbar = page.getByRole("region", { name: "看后搜率工具栏" });
    this.status = this.toolbar.getByRole("status");
    this.table = page.getByRole("table", { name: "全部结果" });
    this.dialog = page.getByRole("dialog");
  }

  static async open(context: BrowserContext, url = MARKET_URL): Promise<Market> {
    const market = new Market(await context.newPage());
    await market.page.goto(url);
    return market;
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  box(name: string): Locator {
    return this.page.getByRole("textbox", { name, exact: true });
  }

  async choose(name: string, label: string): Promise<void> {
    await this.page.getByRole("combobox", { name, exact: true }).selectOption({ label });
  }

  async says(text: string | RegExp, timeout?: number): Promise<void> {
    await this.status.filter({ hasText: text }).waitFor({ timeout });
  }

  /** Waits until every row on screen has its answer. */
  async loaded(): Promise<void> {
    await this.page.waitForFunction(
      () =>
        document.querySelector("[data-sces-status]") &&
        !document.querySelector("[data-sces-status=loading]"),
    );
  }

  /** Waits until no job runs. */
  async idle(timeout?: number): Promise<void> {
    await this.page.getByRole("button", { name: "应用筛选", disabled: false }).waitFor({ timeout });
  }

  async apply(threshold?: string): Promise<void> {
    if (threshold !== undefined) await this.box("单视频看后搜率 ≥").fill(threshold);
    await this.button("应用筛选").click();
    await this.idle(90_000);
  }

  /** 一键排名, until the ranking is final. */
  async rank(): Promise<void> {
    await this.button("一键排名").click();
    await this.table.waitFor();
    await this.idle(90_000);
  }

  async download(button: string): Promise<Download> {
    const [download] = await Promise.all([
      this.page.waitForEvent("download", { timeout: 90_000 }),
      this.button(button).click(),
    ]);
    await this.idle();
    return download;
  }

  async submit(name: string): Promise<void> {
    await this.button("提交批次").click();
    await this.box("批次名称").fill(name);
    await this.button("提交").click();
  }

  async search(keyword: string): Promise<void> {
    await this.page.getByPlaceholder("按内容关键词找达人").fill(keyword);
    await this.button("搜索").click();
    await this.page.waitForFunction(
      (word) => window.standIn.shown.keyword === word && window.standIn.shown.page === 1,
      keyword,
    );
  }

  /** Presses one of the site's own filters, such as 只看精选 or 所有达人, and waits for its list. */
  async siteFilter(name: string): Promise<void> {
    const before = await this.page.evaluate(() => window.standIn.listsDrawn);
    await this.button(name).click();
    await this.page.waitForFunction((count) => window.standIn.listsDrawn > count, before);
  }

  /** Uses the site's jump box, whatever makes it act. */
  async jumpTo(number: number): Promise<void> {
    const box = this.page.locator(".el-pagination input:visible");
    await box.fill(String(number));
    await box.press("Enter");
    await box.blur();
    await this.page.waitForFunction((wanted) => window.standIn.shown.page === wanted, number);
  }

  /** Presses a number on the site's pager, of whichever kind. It must be on show. */
  async turnTo(number: number): Promise<void> {
    await this.page
      .locator(".el-pager .number:visible:not(.disabled), .leaf:visible")
      .getByText(String(number), { exact: true })
      .click();
    await this.page.waitForFunction((wanted) => window.standIn.shown.page === wanted, number);
  }
}
