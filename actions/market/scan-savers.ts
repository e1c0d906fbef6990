import type { Period } from "~lib/rates/types";
import { t } from "~lib/text";

import { useScan } from "~stores/market/scan";
import { notify } from "~stores/status";
import { ScanSaver } from "./scan-saver";

/** The savers of one reading of a search's pages: each period has a saved scan of its own. */
export class ScanSavers {
  private readonly byPeriod = new Map<Period, ScanSaver>();
  private readonly closer = new AbortController();

  constructor(
    private readonly searchKey: string,
    private readonly onFirstSave: () => void,
  ) {}

  has(period: Period): boolean {
    return this.byPeriod.has(period);
  }

  of(period: Period): ScanSaver {
    const known = this.byPeriod.get(period);
    if (known) return known;
    const { signal } = this.closer;
    let savedId: string | undefined;
    const report = (id: string, cause: string | undefined): void => {
      if (signal.aborted)
        return cause ? notify("error", t("earlierScanUnsaved", { cause })) : undefined;
      if (useScan.getState().saveFailure !== cause) useScan.setState({ saveFailure: cause });
      if (cause || id === savedId) return;
      savedId = id;
      this.onFirstSave();
    };
    const saver = new ScanSaver(this.searchKey, period, report, signal);
    this.byPeriod.set(period, saver);
    return saver;
  }

  close(): void {
    this.closer.abort();
  }
}
