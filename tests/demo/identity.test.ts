import { decodeJwt, decodeProtectedHeader } from "jose";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { ACCOUNTS, startIdentity } from "~demo/identity/index";
import { startServer } from "~server/index";
import { apiClient, expectRefusal, json, makeBatch } from "../server/support/batches";
import { makeDataFolder, removeFolder } from "../server/support/data-folder";
import { RESOURCE } from "../server/support/issuer";
import { createExtension, EXTENSION_ID, SIGNED_OUT_URI } from "../server/support/logto-client";

const { member, colleague, guest } = ACCOUNTS;
const WITH_ORGANIZATIONS = ["batch:write", "batch:read", "urn:logto:scope:organizations"];
const DEAD_GRANT = { name: "LogtoRequestError", code: "oidc.invalid_grant" };
let identity, server, dataDir;

beforeAll(async () => {
  // The SDK logs every refusal, and several tests expect one.
  vi.spyOn(console, "error").mockImplementation(() => undefined);
  const options = { extensionId: EXTENSION_ID, resource: RESOURCE, accessTokenSeconds: 600 };
  identity = await startIdentity(options);
  dataDir = await makeDataFolder();
  const logtoEndpoint = identity.endpoint;
  server = await startServer({ logtoEndpoint, resource: RESOURCE, port: 0, dataDir });
});

afterAll(async () => {
  await server.close();
  await identity.close();
  await removeFolder(dataDir);
});

async function signedIn(account, scopes = undefined) {
  const extension = createExtension(identity, scopes);
  await extension.signIn(account);
  return extension;
}

test("the SDK signs in, and the server accepts its token", async () => {
  identity.tokenRequests.length = 0;
  const { client } = await signedIn(member, ["batch:write"]);
  const claims = await client.getIdTokenClaims();
  expect(claims).toMatchObject({ sub: member.id, name: "示例用户", username: member.username });
  expect(claims).not.toHaveProperty("organizations");

  const token = await client.getAccessToken(RESOURCE);
  const { scope, exp, iat } = decodeJwt(token);
  expect(decodeProtectedHeader(token).alg).toBe("ES384");
  expect([scope, exp - iat]).toEqual(["batch:write", 600]);
  expect(identity.tokenRequests).toEqual([
    { grantType: "authorization_code" },
    { grantType: "refresh_token", resource: RESOURCE },
  ]);

  const batch = makeBatch({ logtoUserId: member.id });
  expect((await apiClient(server.url, token).post(batch)).status).toBe(201);
  const reader = apiClient(server.url, await identity.issueToken(member.id));
  expect((await json(reader.get(batch.batchId))).batch).toMatchObject(batch);
});

test("an organization's token lets a colleague read the batch", async () => {
  const [shared] = colleague.organizations;
  const { client } = await signedIn(member, WITH_ORGANIZATIONS);
  const claims = await client.getIdTokenClaims();
  expect(claims.organizations).toEqual(member.organizations.map(({ id }) => id));
  expect(claims).not.toHaveProperty("organization_data");

  const token = await client.getAccessToken(RESOURCE, shared.id);
  expect(decodeJwt(token)).toMatchObject({ aud: RESOURCE, organization_id: shared.id });
  expect(identity.tokenRequests.at(-1).organizationId).toBe(shared.id);
  expect((await client.fetchUserInfo()).organization_data).toEqual(member.organizations);
  await client.clearAccessToken();
  expect((await client.fetchUserInfo()).organization_data).toEqual(member.organizations);

  const batch = makeBatch({ logtoUserId: member.id });
  await apiClient(server.url, token).post(batch);
  const other = await signedIn(colleague, WITH_ORGANIZATIONS);
  expect(await other.client.getIdTokenClaims()).toMatchObject({
    name: null,
    username: "demo-colleague",
  });
  for (const each of [other.refresh(shared.id), identity.issueToken(colleague.id, shared.id)]) {
    expect((await apiClient(server.url, await each).get(batch.batchId)).status).toBe(200);
  }
});

test("an organization's token needs membership and the scope; a refusal keeps the grant", async () => {
  const outsider = await signedIn(colleague, WITH_ORGANIZATIONS);
  await expect(outsider.refresh(member.organizations[1].id)).rejects.toMatchObject({
    code: "oidc.access_denied",
  });
  expect(decodeJwt(await outsider.refresh())).not.toHaveProperty("organization_id");

  const unscoped = await signedIn(member);
  await expect(unscoped.refresh(member.organizations[0].id)).rejects.toMatchObject({
    code: "oidc.insufficient_scope",
  });
  await unscoped.refresh();
});

test("an account without a role gets a valid token with no scope", async () => {
  const token = await (await signedIn(guest, WITH_ORGANIZATIONS)).refresh();
  expect(decodeJwt(token)).not.toHaveProperty("scope");
  const request = apiClient(server.url, token).post(makeBatch({ logtoUserId: guest.id }));
  await expectRefusal(request, 403, "insufficient_scope");
});

test("refresh tokens rotate, and reusing one ends the grant", async () => {
  const { storage, refresh } = await signedIn(member);
  const used = storage.get("refreshToken");
  await refresh();
  const current = storage.get("refreshToken");
  expect(current).not.toBe(used);

  for (const token of [used, current]) {
    storage.set("refreshToken", token);
    await expect(refresh()).rejects.toMatchObject(DEAD_GRANT);
  }
});

test("signing out needs no click, revokes the grant and brings the account page back", async () => {
  const { client, storage, seen, signIn, refresh } = await signedIn(member);
  const before = new Map(storage);
  await client.signOut(SIGNED_OUT_URI);
  expect(seen).toEqual({ accountPages: 1, lastRedirect: SIGNED_OUT_URI });

  for (const [key, value] of before) storage.set(key, value);
  await expect(refresh()).rejects.toMatchObject(DEAD_GRANT);
  await signIn(colleague);
  expect((await client.getIdTokenClaims()).sub).toBe(colleague.id);
});

test("a live session skips the account page, unless the prompt asks for a login", async () => {
  const { seen, signIn, refresh } = await signedIn(member);
  await signIn(colleague);
  expect([seen.accountPages, decodeJwt(await refresh()).sub]).toEqual([1, member.id]);
  await signIn(colleague, ["login", "consent"]);
  expect([seen.accountPages, decodeJwt(await refresh()).sub]).toEqual([2, colleague.id]);
});

test("revoking all grants asks for a new sign-in", async () => {
  const { signIn, refresh } = await signedIn(member);
  await identity.revokeAllGrants();
  await expect(refresh()).rejects.toMatchObject(DEAD_GRANT);
  await signIn(member);
  await refresh();
});

test("offline, it drops connections and loses nothing", async () => {
  const { refresh } = await signedIn(member);
  identity.setOffline(true);
  await expect(refresh()).rejects.toThrow("fetch failed");
  identity.setOffline(false);
  await refresh();
});

test("only the extension's origin may call the token endpoint", async () => {
  const response = await fetch(`${identity.endpoint}/oidc/token`, {
    method: "POST",
    headers: { Origin: "https://other.example.com" },
    body: new URLSearchParams({ client_id: identity.appId, grant_type: "refresh_token" }),
  });
  expect(response.headers.get("Access-Control-Allow-Origin")).toBeNull();
});

test("a stale sign-in page says so", async () => {
  const response = await fetch(`${identity.endpoint}/sign-in/stale`);
  expect(response.status).toBe(400);
  expect(await response.text()).toContain("重新登录");
});
