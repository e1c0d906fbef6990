import { useEffect, useId, useState, type MouseEvent, type ReactNode } from "react";

import {
  TEXT_FIELDS,
  type findProblems,
  type Settings,
  type TextField as FieldName,
} from "~lib/account/settings";
import { t } from "~lib/text";

import { TextField } from "../controls/text-field";
import { LogtoValues } from "./logto-values";

const EXAMPLES: Partial<Record<FieldName, string>> = {
  logtoEndpoint: "https://auth.example.com",
  resource: "https://talent.example.com",
  batchUrl: "https://example.com/api/batches",
};

/** Users leave the popup to copy each value, so the fold stays as they left it. */
const OPEN_KEY = "team-settings-open-1";

interface Props {
  settings: Settings;
  problems: ReturnType<typeof findProblems>;
  /** The user tried to sign in without them. */
  isNeeded: boolean;
  hasEdits: boolean;
  edit: (fields: Partial<Settings>) => void;
  save: () => void;
}

/** What only 提交批次 needs, folded away from everybody else. */
export function TeamSettings({
  settings,
  problems,
  isNeeded,
  hasEdits,
  edit,
  save,
}: Props): ReactNode {
  const hintId = useId();
  const [isOpen, setOpen] = useState(() => hasEdits || localStorage.getItem(OPEN_KEY) === "true");
  useEffect(() => {
    if (isNeeded || Object.keys(problems).length > 0) setOpen(true);
  }, [isNeeded, problems]);
  const toggle = (event: MouseEvent): void => {
    event.preventDefault();
    setOpen(!isOpen);
    localStorage.setItem(OPEN_KEY, String(!isOpen));
  };

  return (
    <div className="team-settings">
      <p id={hintId} className="muted line">
        {t("teamSettings")}
      </p>
      <details open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary role="button" aria-describedby={hintId} aria-expanded={isOpen} onClick={toggle}>
          {t("settings")}
        </summary>
        <div>
          {TEXT_FIELDS.map((field) => (
            <TextField
              key={field}
              label={t(`field_${field}`)}
              placeholder={EXAMPLES[field]}
              value={settings[field]}
              problem={problems[field] && t(`setting_${problems[field]}`)}
              onChange={(text) => edit({ [field]: text })}
              onEnter={save}
            />
          ))}
          <label className="hint check">
            <input
              type="checkbox"
              checked={settings.useOrganizations}
              onChange={({ target }) => edit({ useOrganizations: target.checked })}
            />
            {t("useOrganizations")}
          </label>
        </div>
        <LogtoValues />
      </details>
    </div>
  );
}
