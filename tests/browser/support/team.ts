import { rmSync } from "node:fs";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { onTestFinished } from "vitest";

import { ACCOUNTS, startIdentity } from "~demo/identity";
import { createApp } from "~server/app";
import { createAuthorize } from "~server/authorize";
import { openDatabase } from "~server/database/open";
import { close, listen } from "~server/listen";

import { makeDataFolder } from "../../server/support/data-folder";
import { startWorld } from "./world";

export const RESOURCE = "https://talent.example.com";

let opening;

/** Opening a database takes a second, so the tests of a process share one, emptied for each. */
async function emptyDatabase() {
  const database = await (opening ??= makeDataFolder().then((folder) => {
    process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
    return openDatabase(undefined, folder);
  }));
  await database.query("DELETE FROM batches");
  return database;
}

/** Stands between the extension and the real server, to record and to spoil what passes. */
async function startGateway(app) {
  const gateway = { posts: [], fault: undefined };
  const server = createServer(async (request, response) => {
    const body = await buffer(request);
    const isPost = request.method === "POST";
    if (isPost)
      gateway.posts.push({ token: request.headers.authorization, payload: JSON.parse(body) });
    const fault = isPost ? await gateway.fault?.() : undefined;
    if (fault === "down") return request.socket.destroy();
    if (fault?.status)
      return response
        .writeHead(fault.status, { "access-control-allow-origin": "*", connection: "close" })
        .end(fault.body);

    const headers = Object.entries(request.headers).filter(([name]) =>
      /^(authorization|content-type|origin|access-control-)/.test(name),
    );
    const reply = await app.request(request.url, {
      method: request.method,
      headers,
      body: isPost ? body : undefined,
    });
    if (fault === "lose-reply") return request.socket.destroy();
    // A browser silently repeats a request that dies on a reused connection, which would hide the fault.
    response
      .writeHead(reply.status, { ...Object.fromEntries(reply.headers), connection: "close" })
      .end(await reply.text());
  });
  const { url } = await listen(server, 0, "127.0.0.1");
  onTestFinished(() => {
    server.closeAllConnections();
    return close(server);
  });
  return Object.assign(gateway, { batchUrl: `${url}/api/batches` });
}

/** A world with an identity provider and the batch API, set up in the popup and signed in. */
export async function startTeam({
  account = ACCOUNTS.member,
  accessTokenSeconds = 3600,
  useOrganizations = false,
  ...options
} = {}) {
  const [world, database] = await Promise.all([startWorld(options), emptyDatabase()]);
  const identity = await startIdentity({
    extensionId: world.browser.extensionId,
    resource: RESOURCE,
    accessTokenSeconds,
  });
  onTestFinished(identity.close);
  const app = createApp(database, createAuthorize(identity.endpoint, RESOURCE), RESOURCE);
  const gateway = await startGateway(app);

  const popup = await world.popup();
  await popup.setTeam({
    logtoEndpoint: identity.endpoint,
    appId: identity.appId,
    resource: RESOURCE,
    batchUrl: gateway.batchUrl,
    useOrganizations,
  });
  if (account) await popup.signIn(account.label);

  async function stored(batchName, organizationId?) {
    const headers = {
      authorization: `Bearer ${await identity.issueToken(ACCOUNTS.member.id, organizationId)}`,
    };
    const get = async (path) => (await app.request(`/api/batches${path}`, { headers })).json();
    const named = (await get("")).batches.filter((batch) => batch.batchName === batchName);
    return Promise.all(
      named.map(async ({ batchId }) => (await get(`/${encodeURIComponent(batchId)}`)).batch),
    );
  }
  return { world, identity, gateway, popup, stored, creators: world.creators };
}
