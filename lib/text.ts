import type manifest from "~assets/_locales/zh_CN/messages.json";
import type account from "~assets/text/account.json";
import type causes from "~assets/text/causes.json";
import type errors from "~assets/text/errors.json";
import type feishu from "~assets/text/feishu.json";
import type fillBack from "~assets/text/fill-back.json";
import type lookUp from "~assets/text/look-up.json";
import type market from "~assets/text/market.json";
import type page from "~assets/text/page.json";
import type plan from "~assets/text/plan.json";
import type portraits from "~assets/text/portraits.json";
import type results from "~assets/text/results.json";
import type workbench from "~assets/text/workbench.json";

export type TextKey =
  | keyof typeof manifest
  | keyof typeof account
  | keyof typeof causes
  | keyof typeof errors
  | keyof typeof feishu
  | keyof typeof fillBack
  | keyof typeof lookUp
  | keyof typeof market
  | keyof typeof page
  | keyof typeof plan
  | keyof typeof portraits
  | keyof typeof results
  | keyof typeof workbench;

const templates = new Map<TextKey, string>();

/** Interface text. Remembered, because `chrome.i18n` is gone once the extension is updated. */
export function t(key: TextKey, values: Record<string, string | number> = {}): string {
  let template = templates.get(key);
  if (template === undefined) {
    template = chrome.runtime?.id ? chrome.i18n.getMessage(key) : "";
    templates.set(key, template);
  }
  return template.replace(/\{(\w+)\}/g, (_, name: string) => String(values[name] ?? ""));
}
