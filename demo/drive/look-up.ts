import type { LaunchedBrowser } from "../browser";
import type { Creator } from "../site";
import { PAGES } from "../site/protocol";
import { MARKET_URL } from "./market";
import { Workbench } from "./workbench";

/** The workbench's 批量查询 tab. */
export class LookUpPage extends Workbench {
  readonly text = this.box("达人ID或主页链接");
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

/** With a title, a rounded id and a Douyin number, as such sheets have. */
export function agencySheet(creators: Creator[]): string {
  const spoiled: Record<number, string> = { 2: "7.02934E+18", 5: "抖音号 88231907" };
  const rows = creators.map(({ id, name }, index) =>
    [index + 1, `"${name.replaceAll('"', '""')}"`, spoiled[index] ?? id, "可排期"].join(","),
  );
  return ["618 达人推荐表", "", "序号,昵称,星图ID,备注", ...rows].join("\r\n");
}
