import { PAGES, REPLAY_FILE } from "../protocol";
import { NOT_FOUND, type Reply } from "./reply";
import type { World } from "./world";

export const LOGIN_COOKIE = "sessionid=stand-in";

const STYLESHEET = `<link rel="stylesheet" href="/assets/site.css">`;
const POLICY = "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'";

export function pageReply(pathname: string, { switches, replay }: World): Reply {
  if (replay && pathname === REPLAY_FILE) return { status: 200, body: JSON.stringify(replay) };
  if (replay && pathname === replay.page.path)
    return html(`<body><script src="/assets/replay.js"></script>`, {}, "");
  if (pathname === "/") return { status: 302, headers: { location: PAGES.market }, body: "" };
  if (pathname === PAGES.login) {
    return html(notice("登录", `<a class="button primary" href="${PAGES.market}">进入演示站</a>`));
  }
  if (pathname === PAGES.captcha) {
    return html(notice("请完成安全验证", "<p>这是演示用的验证页，无需操作。</p>"));
  }
  if (!/^\/(ad|provider)\//.test(pathname)) return NOT_FOUND;
  const settings = encodeURIComponent(JSON.stringify(switches));
  return html(
    `<body data-switches="${settings}"><div id="app"></div><script src="/assets/app.js"></script>`,
    {
      "set-cookie": `${LOGIN_COOKIE}; Path=/; Max-Age=86400; Secure; HttpOnly; SameSite=Lax`,
      // The back/forward cache may refuse a page that is `no-store`.
      ...(switches.cacheablePages && { "cache-control": "no-cache" }),
    },
  );
}

function notice(title: string, content: string): string {
  return `<body><main class="notice"><h1>${title}</h1>${content}</main>`;
}

function html(body: string, headers: Record<string, string> = {}, head = STYLESHEET): Reply {
  return {
    status: 200,
    headers: {
      "content-type": "text/html; charset=utf-8",
      "content-security-policy": POLICY,
      ...headers,
    },
    body: `<!doctype html>
<html lang="zh-CN">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>星图演示站</title>
<link rel="icon" href="/assets/logo.svg">
${head}
</head>
${body}</body>
</html>`,
  };
}
