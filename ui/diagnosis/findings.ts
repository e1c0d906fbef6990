import type { Diagnosis } from "~actions/diagnose";
import type { LoggedError } from "~lib/errors/log";
import type { EndpointReport } from "~lib/messaging/messages/rates";
import type { StopCause } from "~lib/scan/interruption";
import { t, type TextKey } from "~lib/text";
import { localTime } from "~lib/util/local-time";
import { ENDPOINTS } from "~lib/xingtu/rates-api";

export interface Finding {
  text: string;
  isBad?: boolean;
}

/** What was checked, and each thing that was found. */
export type Check = [name: TextKey, ...findings: Finding[]];

export function missing(what: TextKey): Finding {
  return { text: t("notRecognised", { what: t(what) }), isBad: true };
}

const lastSegment = (path: string): string => path.replace(/\/$/, "").replace(/.*\//, "");

function describeRatesEndpoint({ rates }: Diagnosis): Finding {
  if (rates?.endpoint) return { text: lastSegment(ENDPOINTS[rates.endpoint].path) };
  return rates?.recentFailures.length ? missing("endpointNone") : { text: t("endpointUntried") };
}

function describeEndpoint({ path, state, failure, via }: EndpointReport): Finding {
  const isBad = state === "failing" || state === "off";
  const parts = [
    t(`endpoint_${state}`),
    isBad && failure && t(`cause_${failure}`),
    via === "tab" && t("endpointViaTab"),
  ];
  return { text: `${lastSegment(path)}：${parts.filter(Boolean).join("，")}`, isBad };
}

function describeError({ at, context, where, name, message }: LoggedError): Finding {
  const place = context ? t(`context_${context}`) : "";
  return { text: `${localTime(at).slice(5)} ${place} ${where}：${name} ${message}`, isBad: true };
}

/** `ownCauses` are failures that only the page knows of. */
export function describeDiagnosis(
  diagnosis: Diagnosis,
  ownCauses: (StopCause | undefined)[] = [],
): Check[] {
  const { rates, errors } = diagnosis;
  const exceptions: Check = errors.length
    ? ["check_errors", ...errors.map(describeError).reverse()]
    : ["check_errors", { text: t("none") }];
  if (!rates) return [["check_worker", { text: t("workerSilent"), isBad: true }], exceptions];

  const causes = [...rates.recentFailures.map(({ failure }) => failure), rates.halt, ...ownCauses];
  const failures = [...new Set(causes)].flatMap((cause) => (cause ? [t(`cause_${cause}`)] : []));
  const ratesPaths: string[] = Object.values(ENDPOINTS).map(({ path }) => path);
  const others = rates.endpoints.filter(({ path }) => !ratesPaths.includes(path));
  const { agreed, differed } = rates.detailChecks;
  return [
    ["check_endpoint", describeRatesEndpoint(diagnosis)],
    ["check_transport", { text: t(`transport_${rates.transport}`) }],
    ["check_endpoints", ...others.map(describeEndpoint)],
    ["check_failures", { text: failures.join("；") || t("none") }],
    exceptions,
    [
      "check_detail",
      {
        text: t(agreed + differed > 0 ? "detailChecks" : "detailNone", { agreed, differed }),
        isBad: differed > 0,
      },
    ],
  ];
}
