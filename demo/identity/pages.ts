import { ACCOUNTS, type Account } from "./accounts";

const STYLE = `
  * { box-sizing: border-box; }
  body { margin: 0; min-height: 100vh; display: grid; place-items: center; padding: 16px;
    background: #f4f5f9; color: #1f2329; font: 14px/1.6 system-ui, "PingFang SC", sans-serif; }
  main { width: min(400px, 100%); padding: 32px; border-radius: 12px; background: #fff;
    box-shadow: 0 4px 24px #1f23291a; overflow-wrap: anywhere; }
  h1 { margin: 0 0 4px; font-size: 20px; }
  p { margin: 0; color: #5c6370; }
  button { width: 100%; margin: 20px 0 4px; padding: 10px; border: 1px solid #3455db;
    border-radius: 8px; background: #fff; color: #3455db; font: inherit; font-size: 15px;
    font-weight: 600; cursor: pointer; }
  button:hover, button:focus-visible { background: #3455db; color: #fff; }
  form p { font-size: 12px; text-align: center; }`;

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function page(title: string, content: string): string {
  return `<!doctype html>
<html lang="zh-CN">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${STYLE}</style>
<main><h1>${title}</h1>${content}</main>
</html>`;
}

function accountButton({ id, label, permissions, organizations }: Account): string {
  const note = permissions.length
    ? `可提交批次 · ${organizations.map(({ name }) => name).join("、")}`
    : "没有角色，提交批次会被拒绝";
  return `<button name="account" value="${id}">${label}</button><p>${note}</p>`;
}

export function signInPage(): string {
  const buttons = Object.values(ACCOUNTS).map(accountButton).join("");
  return page(
    "选择示例账号",
    `<p>这是代替 Logto 的本机演示服务，无需密码。</p><form method="post">${buttons}</form>`,
  );
}

/** Submits itself: the SDK signs out in a window that nobody sees. */
export function signingOutPage(form: string): string {
  return page(
    "正在退出登录",
    `${form}<input type="hidden" form="op.logoutForm" name="logout" value="yes">
    <script>document.forms[0].submit()</script>`,
  );
}

export function signedOutPage(): string {
  return page("已退出登录", "<p>可以关闭此窗口。</p>");
}

export function errorPage(detail: string): string {
  return page("无法继续", `<p>请关闭此窗口，在插件中重新登录。</p><p>${escapeHtml(detail)}</p>`);
}
