import type { Workbench } from "./workbench";

/** Opens the dialog and presses 发送. Without a target, the remembered one is used. */
export async function sendToFeishu(
  workbench: Workbench,
  target?: { link: string; code: string },
): Promise<void> {
  await workbench.button("发送到飞书").click();
  if (target) {
    await workbench.box("多维表格链接").fill(target.link);
    await workbench.box("授权码").fill(target.code);
  }
  await workbench.button("发送").click();
}
