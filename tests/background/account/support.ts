import "fake-indexeddb/auto";

import { IDBFactory } from "fake-indexeddb";
import { afterEach, onTestFinished, vi } from "vitest";

import { ACCOUNTS, startIdentity } from "~demo/identity";
import { describeProblem } from "~lib/account/describe";

import { RESOURCE } from "../../server/support/issuer";
import { createAuthWindow, EXTENSION_ID, SIGNED_OUT_URI } from "../../server/support/logto-client";

const BATCH_URL = "http://127.0.0.1/api/batches";
export const AUTHORS = [{ authorId: "7000000000000000101", authorName: "示例达人1" }];

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

/** What the user reads about a batch that did not arrive. */
export const complaint = (outcome) => describeProblem(outcome.problem ?? outcome.batch.problem);

/** The worker's account code with the real SDK, the demo's Logto and a scripted batch API. */
export async function startWorker({ account = ACCOUNTS.member, useOrganizations = false } = {}) {
  const identity = await startIdentity({ extensionId: EXTENSION_ID, resource: RESOURCE });
  onTestFinished(identity.close);
  // The SDK logs every refusal.
  vi.spyOn(console, "error").mockImplementation(() => undefined);
  vi.stubGlobal("indexedDB", new IDBFactory());

  let label;
  const open = createAuthWindow(identity.endpoint);
  Object.assign(chrome, {
    storage: { local: { get: async () => ({}), set: vi.fn(async () => undefined) } },
    identity: {
      getRedirectURL: (path = "") => SIGNED_OUT_URI + path,
      launchWebAuthFlow: ({ url }) => open(url, () => label),
    },
  });

  const api = { posts: [], reply: () => Response.json({ ok: true }) };
  const realFetch = fetch;
  vi.spyOn(globalThis, "fetch").mockImplementation(async (url, init) => {
    if (url !== BATCH_URL) return realFetch(url, init);
    const post = { token: init.headers.Authorization.slice(7), payload: JSON.parse(init.body) };
    api.posts.push(post);
    return api.reply(post, init.signal);
  });

  const settings = {
    logtoEndpoint: identity.endpoint,
    appId: identity.appId,
    resource: RESOURCE,
    scopes: "batch:write",
    batchUrl: BATCH_URL,
    useOrganizations,
    pace: "standard",
  };
  const worker = {
    identity,
    api,
    settings,
    /** Forgets all that is not stored, as Chrome does when it stops the worker. */
    async restart() {
      vi.resetModules();
      Object.assign(worker, await import("~background/account/batches"));
      Object.assign(worker, await import("~background/account/batch-history"));
      Object.assign(worker, await import("~background/account/session"));
    },
    async signInAs(who) {
      label = who.label;
      await worker.signIn();
    },
    async submit(name = "批次", authors = AUTHORS) {
      const { accountId, organization } = await worker.readDestination();
      const confirmed = { url: BATCH_URL, accountId, organizationId: organization?.id };
      return worker.submitBatch({ attemptId: crypto.randomUUID(), name, authors, confirmed });
    },
    refreshes: () => identity.tokenRequests.filter(({ resource }) => resource).length,
  };
  await worker.restart();
  await worker.changeSettings(settings);
  if (account) await worker.signInAs(account);
  return worker;
}
