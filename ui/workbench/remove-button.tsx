import type { ButtonHTMLAttributes, ReactNode } from "react";

interface Props extends ButtonHTMLAttributes<HTMLButtonElement> {
  onRemove: () => Promise<void>;
}

/** The next entry moves under the pointer, so the second click of a double click is ignored. */
export function RemoveButton({ onRemove, ...button }: Props): ReactNode {
  return (
    <button
      type="button"
      className="quiet"
      {...button}
      onClick={({ detail }) => detail > 1 || void onRemove()}
    />
  );
}
