import type { ReactNode } from "react";

interface Props {
  value: number | undefined;
  /** The value of a full bar. */
  scale: number;
  /** The number itself: nothing is told by length or colour alone. */
  children: string;
}

export function Bar({ value = 0, scale, children }: Props): ReactNode {
  return (
    <>
      <span className="track" aria-hidden>
        <span style={{ width: `${scale > 0 ? (100 * value) / scale : 0}%` }} />
      </span>{" "}
      <span className="figure">{children}</span>
    </>
  );
}
