import { execFile, spawnSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";

import { ACCOUNTS, startIdentity } from "~demo/identity/index";
import { readerVariables } from "~demo/identity/reader-variables";
import { startServer } from "~server/index";

import { makeBatch } from "../server/support/batches";
import { makeDataFolder, removeFolder } from "../server/support/data-folder";
import { RESOURCE } from "../server/support/issuer";
import { EXTENSION_ID } from "../server/support/logto-client";

const hasTools = ["curl", "jq"].every((tool) => spawnSync(tool, ["--version"]).status === 0);

test.runIf(hasTools)(
  "the manual's commands read a colleague's batch, in an organization only",
  async () => {
    const identity = await startIdentity({ extensionId: EXTENSION_ID, resource: RESOURCE });
    const folder = await makeDataFolder();
    const server = await startServer({
      logtoEndpoint: identity.endpoint,
      resource: RESOURCE,
      port: 0,
      dataDir: join(folder, "data"),
    });
    onTestFinished(async () => {
      await Promise.all([server.close(), identity.close()]);
      await removeFolder(folder);
    });
    const variables = readerVariables(identity.endpoint, RESOURCE, `${server.url}/api/batches`);
    const batch = makeBatch({ logtoUserId: ACCOUNTS.member.id, batchId: "618 第一批/50%" });
    for (const organizationId of [variables.ORGANIZATION_ID, undefined]) {
      const token = await identity.issueToken(ACCOUNTS.member.id, organizationId);
      const headers = { Authorization: `Bearer ${token}`, "Content-Type": "application/json" };
      const reply = await fetch(variables.BATCH_URL, {
        method: "POST",
        headers,
        body: JSON.stringify(batch),
      });
      expect(reply.status).toBe(201);
    }

    const manual = await readFile("docs/administration.md", "utf8");
    const [, commands] = /## Reading batches[^]*?```sh\n([^]*?)```/.exec(manual);
    async function run(file, more = {}) {
      const env = { PATH: process.env.PATH, ...variables, ...more };
      await promisify(execFile)("sh", ["-c", commands], { cwd: folder, env });
      return readFile(join(folder, file), "utf8");
    }
    expect(await run("batch.csv")).toContain(batch.authors[0].authorId);
    expect(JSON.parse(await run("batches.json", { ORGANIZATION_ID: "" })).batches).toEqual([]);
    expect(JSON.parse(await run("batches.json", { PAT: "pat_wrong" })).error).toBe("invalid_token");
  },
);
