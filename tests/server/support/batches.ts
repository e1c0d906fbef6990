import { afterAll, beforeAll, expect } from "vitest";
import { startServer } from "../../../server/index";
import { makeDataFolder, removeFolder } from "./data-folder";
import { RESOURCE, startIssuer } from "./issuer";

let made = 0;

/** A valid batch with a batchId of its own. */
export function makeBatch(overrides = {}) {
  const createdAt = new Date(Date.UTC(2026, 3, 22, 12, 30, made++)).toISOString();
  const { batchName = "618第一批" } = overrides as { batchName?: string };
  return {
    authors: [{ authorId: "7000000000000000101", authorName: "示例达人1" }],
    batchId: `${batchName}-${createdAt}`,
    batchName,
    createdAt,
    creatorName: "示例用户",
    logtoUserId: "user-a",
    resource: RESOURCE,
    ...overrides,
  };
}

export function makeAuthors(count, authorName = "示例达人") {
  return Array.from({ length: count }, (_, index) => ({
    authorId: String(7000000000000000000n + BigInt(index)),
    authorName,
  }));
}

export function apiClient(url, token) {
  const headers = token ? { Authorization: `Bearer ${token}` } : {};
  const send = (body) =>
    fetch(`${url}/api/batches`, {
      method: "POST",
      headers: { ...headers, "Content-Type": "application/json" },
      body,
      duplex: "half",
    } as RequestInit);
  return {
    send,
    post: (batch) => send(JSON.stringify(batch)),
    list: (query = "") => fetch(`${url}/api/batches${query}`, { headers }),
    get: (batchId, query = "") =>
      fetch(`${url}/api/batches/${encodeURIComponent(batchId)}${query}`, { headers }),
  };
}

export const json = async (request) => (await request).json();

/** Every refusal has one shape, and a browser is allowed to read it. */
export async function expectRefusal(request, status, error, message = /./) {
  const response = await request;
  expect({ status: response.status, ...(await response.json()) }).toEqual({
    status,
    ok: false,
    error,
    message: expect.stringMatching(message),
  });
  expect(response.headers.get("Access-Control-Allow-Origin")).toBe("*");
  return response;
}

/** One server on a fresh embedded database for the calling test file. */
export function useApi() {
  const api = {
    issuer: undefined,
    server: undefined,
    options: undefined,
    as: async (claims = {}) => apiClient(api.server.url, await api.issuer.sign(claims)),
    async restart() {
      await api.server.close();
      api.server = await startServer(api.options);
    },
  };
  beforeAll(async () => {
    api.issuer = await startIssuer();
    const dataDir = await makeDataFolder();
    api.options = { logtoEndpoint: api.issuer.endpoint, resource: RESOURCE, port: 0, dataDir };
    api.server = await startServer(api.options);
  });
  afterAll(async () => {
    await api.server.close();
    await api.issuer.close();
    await removeFolder(api.options.dataDir);
  });
  return api;
}
