import { PAGES } from "../protocol";
import type { Switches } from "../switches";
import { NOT_FOUND, type Reply } from "./reply";

export const LOGIN_COOKIE = "sessionid=stand-in";

const POLICY = "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'";

export function pageReply(pathname: string, switches: Switches): Reply {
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

function html(body: string, headers: Record<string, string> = {}): Reply {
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
<link rel="stylesheet" href="/assets/site.css">
</head>
${body}</body>
</html>`,
  };
}
