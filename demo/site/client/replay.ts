// Rebuilds a page from a diagnostic file. Anybody may have written that file, so nothing in it is run.
import type { Bundle, ListRecord, PageElement } from "../../../lib/diagnostics/format";
import { API, REPLAY_FILE, REPLAY_HEADER } from "../protocol";

const INERT_TAG =
  /^(a|span|p|b|i|em|strong|small|label|button|input|ul|ol|li|h\d|table|t(head|body|r|h|d)|section|header|footer|nav|main|slot)$/;
const INERT_ATTRIBUTE =
  /^(class|id|role|type|title|disabled|hidden|colspan|rowspan|(aria|data)-[\w-]+)$/;
/** Longer than the extension takes to settle, so that separate actions stay separate. */
const MAX_GAP_MS = 500;

function build(source: PageElement, element?: HTMLElement): HTMLElement {
  const { tag, attributes, style, children } = source;
  element ??= document.createElement(
    INERT_TAG.test(tag) ? tag : tag === "img" || tag === "svg" ? "canvas" : "div",
  );
  for (const [name, value] of Object.entries(attributes)) {
    if (INERT_ATTRIBUTE.test(name) || (name === "href" && /^(#|\/\w)/.test(value)))
      element.setAttribute(name, value);
  }
  // Named like Vue's scopes, so that the extension's cells take on these styles as they would the site's.
  element.setAttribute(`data-v-style${Math.trunc(style)}`, "");
  element.append(...children.map((child) => (typeof child === "string" ? child : build(child))));
  return element;
}

function draw({ page }: Bundle): void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(
    "html { height: 100% } :where(body, body :not([data-sces-own])) { all: unset }",
  );
  page.styles.forEach((declarations, index) => {
    const rule =
      sheet.cssRules[sheet.insertRule(`[data-v-style${index}] {}`, sheet.cssRules.length)];
    (rule as CSSStyleRule).style.cssText = declarations;
  });
  document.adoptedStyleSheets = [sheet, ...document.adoptedStyleSheets];
  build(page.body, document.body);
}

async function send(record: ListRecord, index: number): Promise<void> {
  const signal = record.phase === "aborted" ? AbortSignal.timeout(20) : undefined;
  const sent = fetch(API.list, {
    method: "POST",
    headers: { [REPLAY_HEADER]: String(index) },
    body: record.requestBody,
    signal,
  })
    .then((response) => response.text())
    .catch(() => undefined);
  if (record.endedAt !== undefined) await sent;
}

/** Requests that raced are sent together again. */
async function sendLists({ lists }: Bundle): Promise<void> {
  const sent: Promise<void>[] = [];
  for (const [index, record] of lists.entries()) {
    const ends = lists.slice(0, index).map(({ endedAt }) => endedAt ?? 0);
    await Promise.all(sent.filter((_, earlier) => (ends[earlier] ?? 0) <= record.startedAt));
    const gap = index === 0 ? 0 : Math.min(MAX_GAP_MS, record.startedAt - Math.max(...ends));
    if (gap > 0) await new Promise((resolve) => setTimeout(resolve, gap));
    sent.push(send(record, index));
  }
  await Promise.all(sent);
}

async function replay(): Promise<void> {
  const bundle = (await (await fetch(REPLAY_FILE)).json()) as Bundle;
  await sendLists(bundle);
  draw(bundle);
  document.documentElement.dataset.replayed = "";
}

void replay();
