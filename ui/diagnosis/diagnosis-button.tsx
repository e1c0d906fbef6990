import { useState, type ReactNode } from "react";

import { diagnose, type Diagnosis } from "~actions/diagnose";
import { t } from "~lib/text";

import { DiagnosisDialog } from "./diagnosis-dialog";
import { describeDiagnosis } from "./findings";

/** 诊断 for a page with no list of the site's to check. */
export function DiagnosisButton(): ReactNode {
  const [diagnosis, setDiagnosis] = useState<Diagnosis>();
  return (
    <>
      <button type="button" className="quiet" onClick={() => void diagnose().then(setDiagnosis)}>
        {t("diagnose")}
      </button>
      {diagnosis && (
        <DiagnosisDialog
          checks={describeDiagnosis(diagnosis)}
          report={diagnosis}
          onClose={() => setDiagnosis(undefined)}
        />
      )}
    </>
  );
}
