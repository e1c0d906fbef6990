import type { Page } from "playwright-core";

/** Milliseconds from the event to the frame after the status line, or what `within` selects, says `text`. */
export async function timeUntil(
  { page }: { page: Page },
  event: "change" | "click",
  text: string,
  act: () => Promise<void>,
  within = "[role=status]",
): Promise<number> {
  const timer = await page.evaluateHandle(
    ([type, wanted, selector]) => ({
      ms: new Promise<number>((resolve) => {
        let startedAt = 0;
        addEventListener(type, () => (startedAt = performance.now()), {
          capture: true,
          once: true,
        });
        new MutationObserver((_, observer) => {
          if (!document.querySelector(selector)?.textContent?.includes(wanted)) return;
          observer.disconnect();
          requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - startedAt)));
        }).observe(document.body, { subtree: true, childList: true, characterData: true });
      }),
    }),
    [event, text, within] as const,
  );
  await act();
  return timer.evaluate(({ ms }) => ms);
}
