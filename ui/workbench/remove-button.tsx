import type { ButtonHTMLAttributes, MouseEvent, ReactNode } from "react";

interface Props extends ButtonHTMLAttributes<HTMLButtonElement> {
  onRemove: () => Promise<void>;
}

/** Gives a function that, once the button's entry is gone, focuses the one in its place. */
function holdPlace(button: HTMLElement): () => void {
  const entry = button.closest("tr, li");
  const entries = entry?.parentElement;
  const place = entry && entries ? [...entries.children].indexOf(entry) : 0;
  return () => {
    if (document.activeElement !== document.body) return;
    const heir = entries?.children[place] ?? entries?.lastElementChild;
    const tab = document.querySelector<HTMLElement>("[role=tab][aria-selected=true]");
    (heir?.isConnected ? heir.querySelector("input") : tab)?.focus();
  };
}

export function RemoveButton({ onRemove, ...button }: Props): ReactNode {
  const remove = async ({
    detail: clicks,
    currentTarget,
  }: MouseEvent<HTMLElement>): Promise<void> => {
    const refocus = holdPlace(currentTarget);
    await onRemove();
    if (clicks === 0) requestAnimationFrame(refocus);
  };
  return (
    <button type="button" className="quiet" {...button} onClick={(event) => void remove(event)} />
  );
}
