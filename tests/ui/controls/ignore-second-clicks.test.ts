// @vitest-environment jsdom
import { expect, test } from "vitest";

import { ignoreSecondClicks } from "~ui/controls/ignore-second-clicks";

ignoreSecondClicks("#own");

/** Each click is the id of its target and the browser's count; gives those that arrive. */
function arriving(clicks) {
  document.body.innerHTML = `<div id="own"><button id="a"></button><button id="b"></button><p id="text"></p></div><button id="site"></button>`;
  return clicks
    .split(" ")
    .filter((click) => {
      const event = new MouseEvent("click", {
        detail: Number(click.at(-1)),
        bubbles: true,
        cancelable: true,
      });
      return document.getElementById(click.slice(0, -1)).dispatchEvent(event);
    })
    .join(" ");
}

test.for([
  ["a double click presses once", "a1 a2 a3", "a1"],
  ["what comes under the pointer is not pressed", "a1 b2 a1 site2", "a1 a1"],
  ["a deliberate second press counts, by mouse or by key", "a1 a1 a0 a0", "a1 a1 a0 a0"],
  [
    "text can be selected, and the site's buttons are its own",
    "text1 text2 site1 site2",
    "text1 text2 site1 site2",
  ],
])("%s", ([, clicks, expected]) => {
  expect(arriving(clicks)).toBe(expected);
});
