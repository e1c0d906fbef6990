import { SignJWT, UnsecuredJWT } from "jose";
import { describe, expect, test } from "vitest";
import { apiClient, expectRefusal, json, makeBatch, useApi } from "./support/batches";
import { createKey } from "./support/issuer";

const api = useApi();
const withToken = (token) => apiClient(api.server.url, token);

describe("a token is refused on every route", () => {
  const key = () => api.issuer.state.keys[0];
  const cases = {
    "that is not a JWT": () => "opaque-token",
    "signed by another key under the right key id": async () =>
      api.issuer.sign({}, await createKey("ES384", key().kid)),
    "with alg none": () => new UnsecuredJWT(api.issuer.claims()).encode(),
    "signed with the public key as an HMAC secret": () =>
      new SignJWT(api.issuer.claims())
        .setProtectedHeader({ alg: "HS256", kid: key().kid })
        .sign(Buffer.from(JSON.stringify(key().jwk))),
    "from another issuer": () => api.issuer.sign({ iss: "https://other.example.com/oidc" }),
    "for another audience": () => api.issuer.sign({ aud: "https://other.example.com" }),
    "that has expired": () => api.issuer.sign({ exp: Math.floor(Date.now() / 1000) - 1 }),
    "that never expires": () => api.issuer.sign({ exp: undefined }),
    "without a subject": () => api.issuer.sign({ sub: undefined }),
    "with an empty organization": () => api.issuer.sign({ organization_id: "" }),
  };

  test.each(Object.entries(cases))("%s", async (_name, makeToken) => {
    const client = withToken(await makeToken());
    const batch = makeBatch();
    const response = await expectRefusal(client.post(batch), 401, "invalid_token");
    expect(response.headers.get("WWW-Authenticate")).toBe('Bearer error="invalid_token"');
    await expectRefusal(client.list(), 401, "invalid_token");
    await expectRefusal(client.get(batch.batchId), 401, "invalid_token");
    await expectRefusal((await api.as()).get(batch.batchId), 404, "not_found");
  });

  test("when there is none", async () => {
    const client = withToken(undefined);
    await expectRefusal(client.post(makeBatch()), 401, "missing_token");
    await expectRefusal(client.get("any"), 401, "missing_token");
    const response = await expectRefusal(client.list(), 401, "missing_token");
    expect(response.headers.get("WWW-Authenticate")).toBe("Bearer");
  });
});

describe("permissions", () => {
  test.each([undefined, "", "batch:read", "batch:writer"])(
    "scope %j cannot write",
    async (scope) => {
      const client = await api.as({ scope });
      await expectRefusal(client.post(makeBatch()), 403, "insufficient_scope", /batch:write/);
    },
  );

  test("batch:write cannot read", async () => {
    const client = await api.as({ scope: "batch:write" });
    const batch = makeBatch();
    expect((await client.post(batch)).status).toBe(201);
    await expectRefusal(client.list(), 403, "insufficient_scope", /batch:read/);
    await expectRefusal(client.get(batch.batchId), 403, "insufficient_scope");
  });

  test("a batch must name the token's user and this API", async () => {
    const client = await api.as();
    await expectRefusal(client.post(makeBatch({ logtoUserId: "user-b" })), 403, "user_mismatch");
    const elsewhere = makeBatch({ resource: "https://other.example.com" });
    await expectRefusal(client.post(elsewhere), 400, "resource_mismatch");
  });

  test("the actor behind an impersonation is stored with the batch", async () => {
    const act = { sub: "support-1", act: { sub: "admin-1" } };
    const batch = makeBatch();
    await (await api.as({ act })).post(batch);
    expect((await json((await api.as()).get(batch.batchId))).batch.act).toEqual(act);
  });
});
