import { t } from "~lib/text";
import { localTime } from "~lib/util/local-time";
import { useCreators } from "~stores/creators";
import { hasBrokenOffRescan } from "~stores/market/collection";
import { useScan } from "~stores/market/scan";

import { adviceOn } from "../results/advice";

export function scanTime(scannedAt = 0): string {
  return localTime(scannedAt).slice(5, 16);
}

/** Why 重新抓取 broke off, while the page shows the whole scan from before it. */
export function describeRescan(): string | undefined {
  const { aside } = useScan.getState();
  if (!aside || !hasBrokenOffRescan()) return undefined;
  const { stop, pages } = aside.state;
  const cause = useCreators.getState().halt ?? stop?.cause ?? "shortfall";
  return t("rescanUnfinished", { cause: t(`cause_${cause}`), pages: pages.size }) + adviceOn(cause);
}

/** The whole scan that 沿用上次结果 would take. */
export function describeLastScan(): string | undefined {
  const { aside, isScanned } = useScan.getState();
  if (!aside?.isWhole) return undefined;
  const time = scanTime(aside.state.scannedAt);
  return t(aside.isShifted && !isScanned ? "scanShifted" : "lastScanUsable", { time });
}

export function describeWaiting(): string | undefined {
  const { waiting } = useScan.getState();
  return waiting && t("outputWaiting", { output: t(`waiting_${waiting}`) });
}
