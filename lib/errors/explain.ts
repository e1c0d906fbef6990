import { t } from "~lib/text";

/** By its text, since that is all that a message from the worker keeps of an error. */
export function isDiskFull(error: unknown): boolean {
  return /QuotaExceededError|QUOTA_BYTES|NO_SPACE|full disk/.test(String(error));
}

/** Why something was not saved or read, and what to do about it. */
export function explainError(error: unknown): string {
  if (isDiskFull(error)) return t("failure_disk");
  const text = String(error);
  // A newer page has upgraded the database, or an older worker keeps it from being upgraded.
  if (text.includes("VersionError") || text.includes(t("updateIncomplete")))
    return `${t("updateIncomplete")}。`;
  if (/context invalidated/.test(text)) return t("failure_orphaned");
  if (/Receiving end|message (?:channel|port) closed/.test(text)) return t("failure_worker");
  return t("failure_unexpected", { detail: text.replace(/^(?:Error: )+/, "").slice(0, 120) });
}
