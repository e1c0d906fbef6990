import { useState, type ReactNode } from "react";

import { logError } from "~lib/errors/log";
import { t } from "~lib/text";
import type { SelfCheck } from "~actions/market/diagnose";

import { DiagnosisDialog } from "../diagnosis/diagnosis-dialog";
import { describeDiagnosis, missing, type Check, type Finding } from "../diagnosis/findings";

function describe(check: SelfCheck): Check[] {
  const { list, grid, pager, scanStop } = check;
  return [
    [
      "check_list",
      list.creators === undefined
        ? missing(list.refusal ? `cause_${list.refusal}` : "listNone")
        : { text: t("listRecognised", { count: list.creators }) },
    ],
    [
      "check_grid",
      grid.problem
        ? missing(`grid_${grid.problem}`)
        : {
            text: t("gridRecognised", { rows: grid.rows, uncertain: grid.uncertainRows }),
            isBad: grid.uncertainRows > 0,
          },
    ],
    ["check_pager", pager.isFound ? { text: t("recognised") } : missing("pagerNone")],
    ...describeDiagnosis(check, [list.refusal, scanStop]),
  ];
}

interface Props {
  run: () => Promise<SelfCheck>;
  save: () => Promise<void>;
}

export function SelfCheckButton({ run, save }: Props): ReactNode {
  const [check, setCheck] = useState<SelfCheck>();
  const [saving, setSaving] = useState<Finding>();
  function close(): void {
    setCheck(undefined);
    setSaving(undefined);
  }
  function exportBundle(): void {
    setSaving({ text: t("bundleSaving") });
    save().then(
      () => setSaving({ text: t("bundleSaved") }),
      (error: unknown) => {
        logError("making the diagnostic file", error);
        setSaving({ text: t("bundleFailed", { detail: String(error) }), isBad: true });
      },
    );
  }
  return (
    <>
      <button type="button" className="quiet" onClick={() => void run().then(setCheck)}>
        {t("diagnose")}
      </button>
      {check && (
        <DiagnosisDialog
          checks={describe(check)}
          report={check}
          onClose={close}
          note={
            <p className={saving?.isBad ? "error" : "muted"} aria-live="polite">
              {saving?.text ?? t("bundleIntro")}
            </p>
          }
          button={
            <button type="button" onClick={exportBundle}>
              {t("exportBundle")}
            </button>
          }
        />
      )}
    </>
  );
}
