import type { LaunchedBrowser } from "../browser";
import { douyinNumberOf, type Creator } from "../site";
import { PAGES } from "../site/protocol";
import { MARKET_URL } from "./market";
import { Workbench } from "./workbench";

/** The workbench's 批量查询 tab. */
export class LookUpPage extends Workbench {
  readonly text = this.box("达人ID或主页链接");
  readonly withPrices = this.page.getByRole("checkbox", { name: "同时查询报价" });
  readonly file = this.page.getByLabel("上传表格", { exact: true });

  static override async visit(browser: LaunchedBrowser): Promise<LookUpPage> {
    return new LookUpPage((await Workbench.visit(browser, "批量查询")).page);
  }

  /** Any of the stand-in's pages logs the browser in. No Xingtu tab stays open. */
  async logIn(): Promise<void> {
    const page = await this.page.context().newPage();
    // Closing a page that is still loading can hang Playwright.
    await page.goto(new URL(PAGES.home, MARKET_URL).href);
    await page.close();
  }

  async upload(name: string, content: string | Uint8Array): Promise<void> {
    await this.file.setInputFiles({ name, mimeType: "", buffer: Buffer.from(content) });
  }

  /** Does not wait for the answers. */
  async start(text?: string): Promise<void> {
    if (text !== undefined) await this.text.fill(text);
    await this.button("开始查询").click();
  }

  async finished(timeout?: number): Promise<void> {
    await this.says("查询完成", timeout);
  }

  /** Uploads an agency's sheet of these creators and looks it up. */
  async showExample(creators: Creator[]): Promise<void> {
    await this.logIn();
    await this.upload("618 达人推荐表.csv", agencySheet(creators));
    await this.start();
    await this.finished();
  }
}

/** As such sheets are: a title, quotes above Xingtu's price, a rounded id, and rows with no id. */
export function agencySheet(creators: Creator[]): string {
  const rows = creators.map((creator, index) => {
    const { id, name, attributes } = creator;
    const number = index % 10 === 5 ? douyinNumberOf(creator) : "";
    const shownId = index === 2 ? Number(id).toExponential(5).toUpperCase() : id;
    const hasId = !number && ![0, 7].includes(index % 10);
    const quote = Number(attributes.price_20_60 ?? 8000) * ([1, 1.2, 1, 0.9, 1][index % 5] ?? 1);
    const quoted = `"${name.replaceAll('"', '""')}"`;
    return [index + 1, quoted, hasId ? shownId : "", number, Math.round(quote), "30%"].join(",");
  });
  return ["618 达人推荐表", "", "序号,昵称,星图ID,抖音号,21-60s报价,返点", ...rows].join("\r\n");
}
