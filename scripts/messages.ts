import { readdirSync, readFileSync } from "node:fs";

const MANIFEST_TEXT = "assets/_locales/zh_CN/messages.json";
const TEXT_FOLDER = "assets/text";

type Messages = Record<string, { message: string }>;

function readJson<T>(path: string): T {
  return JSON.parse(readFileSync(path, "utf8")) as T;
}

/**
 * Chrome reads one file of messages; the text is kept in one for each part of the product.
 * old-toolbar.json is for the content script of an earlier version, which Chrome goes on running
 * with this file until the extension is reloaded: its idle status line then asks for that.
 */
export function gatherMessages(): Messages {
  const messages = readJson<Messages>(MANIFEST_TEXT);
  // Chrome ignores the case of a key.
  const taken = new Set(Object.keys(messages).map((key) => key.toLowerCase()));
  for (const file of readdirSync(TEXT_FOLDER).sort()) {
    const texts = readJson<Record<string, string>>(`${TEXT_FOLDER}/${file}`);
    for (const [key, message] of Object.entries(texts)) {
      if (taken.has(key.toLowerCase())) throw new Error(`${file} repeats the key "${key}"`);
      taken.add(key.toLowerCase());
      messages[key] = { message };
    }
  }
  return messages;
}
