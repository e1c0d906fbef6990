import { useState, type ReactNode } from "react";

import { endsSignIn, findProblems, type Settings } from "~lib/account/settings";
import { ask, askIfPossible } from "~lib/messaging/ask";
import type { Overview } from "~lib/messaging/messages/account";
import { PACE_NAMES } from "~lib/rates/pace";
import { t } from "~lib/text";

import { Select } from "../controls/select";
import { TeamSettings } from "./team-settings";
import { differences, useDraft } from "./use-draft";
import type { Perform } from "./use-overview";

/** Match patterns name a host; they apply to all its ports. */
function requestAccess(origin: string): Promise<boolean> {
  const { protocol, hostname } = new URL(origin);
  return chrome.permissions.request({ origins: [`${protocol}//${hostname}/*`] });
}

export function SettingsSection({
  overview: { settings: saved, account, signInProblem },
  perform,
}: {
  overview: Overview;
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
    <>
      <section className="settings">
        <Select
          label={t("pace")}
          value={settings.pace}
          options={PACE_NAMES.map((name) => [name, t(`pace_${name}`)])}
          onChange={(pace) => edit({ pace })}
        />
        <p className={`hint ${settings.pace === "fast" ? "warning" : "muted"}`}>
          {t(`paceHint_${settings.pace}`)}
        </p>
        <TeamSettings
          {...{ settings, problems, edit }}
          isNeeded={signInProblem?.code === "notSetUp"}
          hasEdits={Object.keys(differences(draft, saved)).some((field) => field !== "pace")}
          save={() => void save()}
        />
      </section>
      <div className="save-bar">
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
        <div className="row">
          <p role="status" className={`spacer ${isUnsaved ? "warning" : "success"}`}>
            <span>{isUnsaved ? t("unsaved") : isSaved && t("saved")}</span>
            {account && endsSignIn(saved, settings) && (
              <span className="line">{t("savingSignsOut")}</span>
            )}
          </p>
          {isUnsaved && (
            <button type="button" onClick={discard}>
              {t("discardEdits")}
            </button>
          )}
          <button
            type="button"
            className={isUnsaved ? "primary" : undefined}
            onClick={() => void save()}
          >
            {t("save")}
          </button>
        </div>
      </div>
    </>
  );
}
