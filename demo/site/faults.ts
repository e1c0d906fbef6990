import { PAGES, STATUS } from "./protocol";
import type { Fault } from "./types";

function refusal(code: number, message: string): Fault {
  const body = JSON.stringify({ base_resp: { status_code: code, status_message: message } });
  return { status: 200, body };
}

/** The ways in which the site pushes back, to return from `site.intercept`. */
export const faults = {
  captcha: (): Fault => ({
    status: 200,
    headers: { "x-vc-bdturing-parameters": btoa('{"type":"verify","subtype":"slide"}') },
    body: "",
  }),
  /** A polite success that holds nothing. */
  empty: (): Fault => ({ status: 200, body: '{"base_resp":{"status_code":0}}' }),
  refused: (): Fault => refusal(STATUS.refused, "暂无权限查看该达人"),
  loggedOut: (): Fault => refusal(STATUS.loggedOut, "用户未登录"),
  loginRedirect: (): Fault => ({ status: 302, headers: { location: PAGES.login }, body: "" }),
  tierLimit: (): Fault => refusal(STATUS.tierLimit, "当前账号等级无法查看更多数据"),
  throttled: (retryAfterSeconds?: number): Fault => ({
    status: 429,
    headers: retryAfterSeconds === undefined ? {} : { "retry-after": String(retryAfterSeconds) },
    body: "",
  }),
  serverError: (): Fault => ({
    status: 500,
    headers: { "content-type": "text/plain" },
    body: "Internal Server Error",
  }),
  html: (): Fault => ({
    status: 200,
    headers: { "content-type": "text/html; charset=utf-8" },
    body: "<!doctype html><title>系统维护</title><p>系统维护中，请稍后再试</p>",
  }),
};
