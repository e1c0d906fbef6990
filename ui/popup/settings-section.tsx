import { useState, type ReactNode } from "react";

import {
  findProblems,
  TEXT_FIELDS,
  type Settings,
  type TextField as FieldName,
} from "~lib/account/settings";
import { ask, askIfPossible } from "~lib/messaging/ask";
import { PACE_NAMES } from "~lib/rates/pace";
import { t } from "~lib/text";

import { Select } from "../controls/select";
import { TextField } from "../controls/text-field";
import { differences, useDraft } from "./use-draft";
import type { Perform } from "./use-overview";

const EXAMPLES: Partial<Record<FieldName, string>> = {
  logtoEndpoint: "https://auth.example.com",
  resource: "https://talent.example.com",
  batchUrl: "https://example.com/api/batches",
};

/** Match patterns name a host; they apply to all its ports. */
function requestAccess(origin: string): Promise<boolean> {
  const { protocol, hostname } = new URL(origin);
  return chrome.permissions.request({ origins: [`${protocol}//${hostname}/*`] });
}

export function SettingsSection({
  saved,
  perform,
}: {
  saved: Settings;
  perform: Perform;
}): ReactNode {
  const { draft, change, forget } = useDraft();
  const [problems, setProblems] = useState<ReturnType<typeof findProblems>>({});
  const [isSaved, setSaved] = useState(false);
  const [unreachable, setUnreachable] = useState<string[]>([]);
  const settings = { ...saved, ...draft };
  const isUnsaved = Object.keys(differences(draft, saved)).length > 0;

  const edit = (fields: Partial<Settings>): void => {
    change(fields);
    setProblems(
      Object.fromEntries(Object.entries(problems).filter(([field]) => !(field in fields))),
    );
    setSaved(false);
  };
  const discard = (): void => {
    forget(draft);
    setProblems({});
  };
  const checkConnections = async (): Promise<void> =>
    setUnreachable((await askIfPossible("checkConnections", {})) ?? []);
  const save = async (): Promise<void> => {
    const found = findProblems(settings);
    setProblems(found);
    if (Object.keys(found).length > 0 || !(await perform(ask("saveSettings", settings)))) return;
    forget(draft);
    setSaved(true);
    await checkConnections();
  };

  return (
    <section>
      <h2>{t("settings")}</h2>
      <Select
        label={t("pace")}
        value={settings.pace}
        options={PACE_NAMES.map((name) => [name, t(`pace_${name}`)])}
        onChange={(pace) => edit({ pace })}
      />
      <p className={`hint ${settings.pace === "fast" ? "warning" : "muted"}`}>
        {t(`paceHint_${settings.pace}`)}
      </p>
      {TEXT_FIELDS.map((field) => (
        <TextField
          key={field}
          label={t(`field_${field}`)}
          placeholder={EXAMPLES[field]}
          value={settings[field]}
          problem={problems[field] && t(`setting_${problems[field]}`)}
          onChange={(text) => edit({ [field]: text })}
          onEnter={() => void save()}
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
      <div className="row hint">
        <span role="status" className={`spacer ${isUnsaved ? "warning" : "success"}`}>
          {isUnsaved ? t("unsaved") : isSaved && t("saved")}
        </span>
        {isUnsaved && (
          <button type="button" onClick={discard}>
            {t("discardEdits")}
          </button>
        )}
        <button type="button" className="primary" onClick={() => void save()}>
          {t("save")}
        </button>
      </div>
      {unreachable.map((origin) => (
        <div key={origin} className="callout warning row" role="alert">
          <p className="spacer">{t("unreachable", { origin })}</p>
          <button
            type="button"
            onClick={() => void perform(requestAccess(origin).then(checkConnections))}
          >
            {t("grant")}
          </button>
        </div>
      ))}
    </section>
  );
}
