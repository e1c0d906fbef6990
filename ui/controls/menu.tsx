import { useEffect, useRef, useState, type ReactNode } from "react";

interface Props {
  label: string;
  className?: string;
  children: ReactNode;
}

/** A button that opens a panel. Escape, a press elsewhere or tabbing on closes it. */
export function Menu({ label, className = "", children }: Props): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const opener = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    const closeIfOutside = (event: Event): void => {
      if (!event.composedPath().includes(opener.current?.parentNode ?? window)) setOpen(false);
    };
    if (isOpen) window.addEventListener("pointerdown", closeIfOutside, true);
    return () => window.removeEventListener("pointerdown", closeIfOutside, true);
  }, [isOpen]);

  const close = (): void => {
    setOpen(false);
    opener.current?.focus();
  };
  return (
    <div
      className="menu"
      onKeyDown={({ key }) => key === "Escape" && isOpen && close()}
      onBlur={({ currentTarget, relatedTarget }) =>
        relatedTarget && !currentTarget.contains(relatedTarget) && setOpen(false)
      }
    >
      <button
        ref={opener}
        type="button"
        className="quiet"
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        {label}
      </button>
      {isOpen && <div className={`panel ${className}`}>{children}</div>}
    </div>
  );
}
