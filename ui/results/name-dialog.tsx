import { useState, type ReactNode } from "react";

import { t } from "~lib/text";

import { Modal } from "../controls/modal";
import { TextField } from "../controls/text-field";

const MAX_NAME_LENGTH = 40;

interface Props {
  title: string;
  label: string;
  confirm: string;
  placeholder?: string;
  initial?: string;
  /** Gives a problem to show, or nothing once it is done. */
  onConfirm: (name: string) => Promise<string | undefined>;
  onClose: () => void;
  children?: (setName: (name: string) => void) => ReactNode;
}

/** Asks for the name of a shortlist or a saved scan. */
export function NameDialog(props: Props): ReactNode {
  const { title, label, onConfirm, onClose } = props;
  const [name, setName] = useState(props.initial ?? "");
  const [problem, setProblem] = useState<string>();
  const [isSaving, setSaving] = useState(false);

  const type = (text: string): void => {
    setName(text);
    setProblem(undefined);
  };
  const confirm = async (): Promise<void> => {
    const trimmed = name.trim();
    if (isSaving) return;
    if (!trimmed) return setProblem(t("nameMissing", { label }));
    if ([...trimmed].length > MAX_NAME_LENGTH)
      return setProblem(t("nameOverLimit", { max: MAX_NAME_LENGTH }));
    setSaving(true);
    const found = await onConfirm(trimmed);
    setSaving(false);
    if (found) setProblem(found);
    else onClose();
  };

  return (
    <Modal title={title} onClose={onClose}>
      <TextField
        className="stacked"
        label={label}
        placeholder={props.placeholder}
        value={name}
        problem={problem}
        onFocus={({ target }) => target.select()}
        onChange={type}
        onEnter={() => void confirm()}
      />
      {props.children?.(type)}
      <div className="row">
        <span className="spacer" />
        <button type="button" onClick={onClose}>
          {t("cancel")}
        </button>
        <button type="button" className="primary" onClick={() => void confirm()}>
          {props.confirm}
        </button>
      </div>
    </Modal>
  );
}
