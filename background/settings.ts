import { findProblems, type Settings } from "~lib/account/settings";
import { logError } from "~lib/errors/log";
import { PACE_NAMES } from "~lib/rates/pace";

import { storedValue } from "~lib/storage/database";

const stored = storedValue<Settings>("settings");

const PRESETS: Settings = {
  logtoEndpoint: process.env.PLASMO_PUBLIC_LOGTO_ENDPOINT ?? "",
  appId: process.env.PLASMO_PUBLIC_LOGTO_APP_ID ?? "",
  resource: process.env.PLASMO_PUBLIC_API_RESOURCE ?? "",
  scopes: process.env.PLASMO_PUBLIC_SCOPES ?? "batch:write",
  batchUrl: process.env.PLASMO_PUBLIC_BATCH_URL ?? "",
  useOrganizations: process.env.PLASMO_PUBLIC_USE_ORGANIZATIONS === "true",
  pace: PACE_NAMES.find((name) => name === process.env.PLASMO_PUBLIC_PACE) ?? "standard",
};

export async function readSettings(): Promise<Settings> {
  const saved = await stored
    .read()
    .catch((error: unknown) => logError("reading the settings", error));
  // A preset that is not HTTPS or loopback counts as not set, so that no token travels in the clear.
  const refused = Object.keys(findProblems(PRESETS)).map((field) => [field, ""] as const);
  return { ...PRESETS, ...Object.fromEntries(refused), ...saved };
}

export async function writeSettings(settings: Settings): Promise<void> {
  const fields = Object.keys(findProblems(settings));
  if (fields.length > 0) throw new Error(`Invalid settings: ${fields.join(", ")}`);
  await stored.write(settings);
}
