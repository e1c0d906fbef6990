import { randomUUID } from "node:crypto";
import { createServer } from "node:http";
import { exportJWK, generateKeyPair, SignJWT } from "jose";
import { close, listen } from "../../../server/listen";

export const RESOURCE = "https://talent.example.com";

export async function createKey(alg = "ES384", kid = randomUUID()) {
  const { privateKey, publicKey } = await generateKeyPair(alg);
  return { alg, kid, privateKey, jwk: { ...(await exportJWK(publicKey)), kid, alg } };
}

/** A key set on loopback that signs any claims, including those Logto would never issue. */
export async function startIssuer() {
  const state = { keys: [await createKey()], outage: "", fetches: 0 };
  const server = createServer((request, response) => {
    state.fetches += 1;
    if (state.outage === "dropped") return request.socket.destroy();
    if (state.outage === "slow") return;
    if (state.outage === "garbled") return response.end("<html>");
    response.statusCode = state.outage || request.url !== "/oidc/jwks" ? 500 : 200;
    response.end(JSON.stringify({ keys: state.keys.map((key) => key.jwk) }));
  });
  const { url: endpoint } = await listen(server, 0, "127.0.0.1");

  const claims = (overrides = {}) => ({
    iss: `${endpoint}/oidc`,
    aud: RESOURCE,
    sub: "user-a",
    scope: "batch:write batch:read",
    exp: Math.floor(Date.now() / 1000) + 3600,
    ...overrides,
  });
  const sign = (overrides = {}, key = state.keys[0]) =>
    new SignJWT(claims(overrides))
      .setProtectedHeader({ alg: key.alg, kid: key.kid, typ: "at+jwt" })
      .sign(key.privateKey);

  function stop() {
    const closed = close(server);
    server.closeAllConnections();
    return closed;
  }

  return { endpoint, state, claims, sign, close: stop };
}
