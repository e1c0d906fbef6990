import { createRemoteJWKSet, errors, type JWTVerifyGetKey } from "jose";
import { ApiError, describeError } from "./errors";

const RELOAD_INTERVAL_MS = 1000;
const MAX_AGE_MS = 10 * 60_000;

/** The issuer's public keys, cached for ten minutes and reloaded for an unknown key id. */
export function createSigningKeys(url: URL): JWTVerifyGetKey {
  // jose would refuse a freshly rotated key during its cooldown, so reloads are paced here.
  // It also ages keys by the wall clock, which can be set back.
  const keys = createRemoteJWKSet(url, { cooldownDuration: Infinity, cacheMaxAge: Infinity });
  let reloading: Promise<void> | undefined;
  let nextReloadAt = 0;
  let staleAt = 0;

  async function load(): Promise<void> {
    await keys.reload();
    staleAt = performance.now() + MAX_AGE_MS;
  }

  async function reloadWhenDue(): Promise<void> {
    try {
      const wait = nextReloadAt - performance.now();
      if (wait > 0) await new Promise((resolve) => setTimeout(resolve, wait));
      await load();
    } finally {
      nextReloadAt = performance.now() + RELOAD_INTERVAL_MS;
      reloading = undefined;
    }
  }

  const findKey: JWTVerifyGetKey = async (header, token) => {
    if (performance.now() >= staleAt) await load();
    try {
      return await keys(header, token);
    } catch (error) {
      if (!(error instanceof errors.JWKSNoMatchingKey)) throw error;
      await (reloading ??= reloadWhenDue());
      return keys(header, token);
    }
  };

  return async (header, token) => {
    try {
      return await findKey(header, token);
    } catch (error) {
      const isTokenAtFault =
        error instanceof errors.JWKSNoMatchingKey ||
        error instanceof errors.JWKSMultipleMatchingKeys;
      if (isTokenAtFault) throw error;
      // A 401 would send the user to sign in again over an outage that is not theirs.
      console.error(`Cannot load the signing keys from ${url.href}: ${describeError(error)}`);
      throw new ApiError(503, "keys_unavailable", "Cannot reach Logto to check the token.");
    }
  };
}
