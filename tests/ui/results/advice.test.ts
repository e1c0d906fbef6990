import { expect, test } from "vitest";

import { t } from "~lib/text";
import { adviceOn } from "~ui/results/advice";

test.for([
  ["captcha", /星图要求安全验证.*完成验证码/],
  ["login", /星图登录已失效.*重新登录星图/],
  ["throttled", /请求过于频繁.*过几分钟/],
  ["server", /星图服务器出错.*过几分钟/],
  ["timeout", /请求超时.*过几分钟/],
  ["unreadable", /星图返回的内容无法识别.*诊断/],
  ["withheld", /星图暂时不返回数据.*过几分钟/],
  ["pageTimeout", /列表页加载超时.*补全/],
  ["noTab", /打开或刷新一个已登录的星图页面/],
])("the cause %s is named, with the next step", ([cause, wording]) => {
  expect(t(`cause_${cause}`) + adviceOn(cause)).toMatch(wording);
  expect(adviceOn(cause)).toContain("「继续」");
});
