import type { RateName } from "~lib/rates/types";
import type { Row } from "~lib/results/row";

import { causeText, cellText } from "../results/rate-text";
import { setAttribute } from "./style-overrides";

/** Writes only what has changed, so that an idle page sees no mutation. */
export function drawCell(cell: HTMLElement, name: RateName, { creator, rates }: Row): void {
  const text = cellText(rates, name);
  const cause = causeText(rates);
  setAttribute(cell, "data-sces-column", name);
  setAttribute(cell, "data-sces-author-id", creator.id ?? "");
  setAttribute(cell, "data-sces-status", rates.status);
  setAttribute(cell, "title", cause);

  const tag = rates.status === "failed" ? "button" : rates[name] ? "span" : "small";
  let content = cell.querySelector<HTMLElement>(tag);
  if (!content) {
    content = document.createElement(tag);
    if (tag === "button") content.setAttribute("type", "button");
    cell.replaceChildren(content);
  }
  if (content.textContent !== text) content.textContent = text;
  setAttribute(content, "title", cause);
}
