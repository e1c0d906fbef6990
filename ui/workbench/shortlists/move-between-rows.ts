import type { KeyboardEvent } from "react";

/** As in a spreadsheet. While an IME composes, these keys are its own. */
export function moveBetweenRows(event: KeyboardEvent<HTMLElement>): void {
  const { key, nativeEvent, currentTarget } = event;
  if (nativeEvent.isComposing || !["Enter", "ArrowDown", "ArrowUp"].includes(key)) return;
  const cell = currentTarget.closest("td");
  if (!cell) return;
  nativeEvent.preventDefault();
  const row = cell.parentElement;
  const next = key === "ArrowUp" ? row?.previousElementSibling : row?.nextElementSibling;
  next?.children[cell.cellIndex]?.querySelector<HTMLElement>("input, textarea")?.focus();
}
