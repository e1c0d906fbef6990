import type messages from "~assets/_locales/zh_CN/messages.json";

export type TextKey = keyof typeof messages;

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
