import { Fragment, useState, type ReactNode } from "react";

import { t, type TextKey } from "~lib/text";
import { ENDPOINTS } from "~lib/xingtu/rates-api";
import type { SelfCheck } from "~actions/market/diagnose";

import { CopyButton } from "../controls/copy-button";
import { Modal } from "../controls/modal";

interface Finding {
  text: string;
  isBad?: boolean;
}

function missing(what: TextKey): Finding {
  return { text: t("notRecognised", { what: t(what) }), isBad: true };
}

function describeEndpoint({ rates }: SelfCheck): Finding {
  if (rates?.endpoint) return { text: ENDPOINTS[rates.endpoint].path.replace(/.*\//, "") };
  return rates?.recentFailures.length ? missing("endpointNone") : { text: t("endpointUntried") };
}

function describe(check: SelfCheck): [TextKey, Finding][] {
  const { list, grid, pager, rates, scanStop } = check;
  const causes = [
    ...(rates?.recentFailures.map(({ failure }) => failure) ?? []),
    list.refusal,
    scanStop,
  ];
  const failures = [...new Set(causes)].flatMap((cause) => (cause ? [t(`cause_${cause}`)] : []));
  const { agreed = 0, differed = 0 } = rates?.detailChecks ?? {};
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
    ["check_endpoint", describeEndpoint(check)],
    ["check_transport", { text: t(`transport_${rates?.transport ?? "worker"}`) }],
    ["check_failures", { text: failures.join("；") || t("none") }],
    [
      "check_detail",
      {
        text: t(agreed + differed > 0 ? "detailChecks" : "detailNone", { agreed, differed }),
        isBad: differed > 0,
      },
    ],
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
      (error: unknown) =>
        setSaving({ text: t("bundleFailed", { detail: String(error) }), isBad: true }),
    );
  }
  const report = JSON.stringify(check, null, 2);
  return (
    <>
      <button type="button" className="quiet" onClick={() => void run().then(setCheck)}>
        {t("diagnose")}
      </button>
      {check && (
        <Modal title={t("diagnose")} onClose={close}>
          <p className="muted">{t("diagnoseIntro")}</p>
          <dl className="facts">
            {describe(check).map(([name, { text, isBad }]) => (
              <Fragment key={name}>
                <dt>{t(name)}</dt>
                <dd className={isBad ? "error" : undefined}>{text}</dd>
              </Fragment>
            ))}
          </dl>
          <details>
            <summary>{t("reportText")}</summary>
            <pre tabIndex={0}>{report}</pre>
          </details>
          <p className={saving?.isBad ? "error" : "muted"} aria-live="polite">
            {saving?.text ?? t("bundleIntro")}
          </p>
          <div className="row">
            <button type="button" onClick={exportBundle}>
              {t("exportBundle")}
            </button>
            <span className="spacer" />
            <CopyButton label={t("copyReport")} text={report} />
            <button type="button" className="primary" onClick={close}>
              {t("close")}
            </button>
          </div>
        </Modal>
      )}
    </>
  );
}
