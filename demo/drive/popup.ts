import type { Locator, Page } from "playwright-core";

import type { LaunchedBrowser } from "../browser";

export interface Team {
  logtoEndpoint: string;
  appId: string;
  resource: string;
  batchUrl: string;
  useOrganizations?: boolean;
}

/** The extension's popup, opened as a tab. */
export class Popup {
  private constructor(readonly page: Page) {}

  static async open({ context, extensionId }: LaunchedBrowser): Promise<Popup> {
    const popup = new Popup(await context.newPage());
    await popup.page.goto(`chrome-extension://${extensionId}/popup.html`);
    return popup;
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  async setPace(label: "稳妥" | "标准" | "快速"): Promise<void> {
    await this.page.getByLabel("抓取速度").selectOption({ label });
    await this.save();
  }

  async openSettings(): Promise<void> {
    const fold = this.button("设置");
    if ((await fold.getAttribute("aria-expanded")) === "false") await fold.click();
  }

  async setTeam(team: Team): Promise<void> {
    await this.openSettings();
    await this.page.getByLabel("Logto 地址").fill(team.logtoEndpoint);
    await this.page.getByLabel("应用 ID").fill(team.appId);
    await this.page.getByLabel("API 资源").fill(team.resource);
    await this.page.getByLabel("批次接口地址").fill(team.batchUrl);
    await this.page.getByLabel("使用组织").setChecked(team.useOrganizations ?? false);
    await this.save();
  }

  /** Gives the identity provider's window. */
  async startSignIn(): Promise<Page> {
    // A tab in the background draws a frame a second, and a click waits for two.
    await this.page.bringToFront();
    const [signInPage] = await Promise.all([
      this.page.context().waitForEvent("page"),
      this.button("登录").click(),
    ]);
    return signInPage;
  }

  async signIn(accountLabel: string): Promise<void> {
    await chooseAccount(await this.startSignIn(), accountLabel);
    await this.button("退出登录").waitFor();
  }

  private async save(): Promise<void> {
    await this.button("保存").click();
    await this.page.getByText("已保存").waitFor();
  }
}

export async function chooseAccount(signInPage: Page, label: string): Promise<void> {
  const button = signInPage.getByRole("button", { name: label, exact: true });
  await button.waitFor();
  // The window closes as soon as the click has worked, which Playwright may report as a failure.
  await button.click().catch((error: unknown) => {
    if (!signInPage.isClosed()) throw error;
  });
}
