import type { ReactNode } from "react";

interface Props {
  label: string;
  isTicked: boolean;
  onChange: (isTicked: boolean) => void;
}

export function TickBox({ label, isTicked, onChange }: Props): ReactNode {
  return (
    <label className="tick-box">
      <input
        type="checkbox"
        checked={isTicked}
        onChange={({ target }) => onChange(target.checked)}
      />
      {label}
    </label>
  );
}
