import { useId, useState, type InputHTMLAttributes, type ReactNode } from "react";

interface Props extends Omit<InputHTMLAttributes<HTMLInputElement>, "onChange"> {
  label: string;
  value: string;
  /** Not called for what an input method is still composing. */
  onChange: (text: string) => void;
  problem?: string;
  unit?: string;
  onEnter?: () => void;
}

/** The key code of any key that an input method takes, including the Enter that ends composing. */
const IME_KEY = 229;

export function TextField({
  label,
  value,
  onChange,
  problem,
  unit,
  onEnter,
  className = "",
  ...input
}: Props): ReactNode {
  const id = useId();
  const [composing, setComposing] = useState<string>();
  return (
    <div className={`field ${className}`}>
      <label htmlFor={id}>{label}</label>
      <span className="box">
        <input
          {...input}
          id={id}
          type="text"
          autoComplete="off"
          spellCheck={false}
          aria-invalid={problem !== undefined}
          aria-describedby={problem && `${id}-problem`}
          value={composing ?? value}
          onChange={({ target }) =>
            (composing === undefined ? onChange : setComposing)(target.value)
          }
          onCompositionStart={() => setComposing(value)}
          onCompositionEnd={({ currentTarget }) => {
            setComposing(undefined);
            onChange(currentTarget.value);
          }}
          onKeyDown={({ key, nativeEvent }) => {
            if (key === "Enter" && !nativeEvent.isComposing && nativeEvent.keyCode !== IME_KEY)
              onEnter?.();
          }}
        />
        {unit && (
          <span className="unit" aria-hidden>
            {unit}
          </span>
        )}
      </span>
      {problem && (
        <span id={`${id}-problem`} className="problem" role="alert">
          {problem}
        </span>
      )}
    </div>
  );
}
