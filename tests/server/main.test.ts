import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdir, writeFile } from "node:fs/promises";
import { expect, onTestFinished, test } from "vitest";
import { apiClient, json, makeBatch, makeFolder, removeFolder } from "./support/batches";
import { RESOURCE, startIssuer } from "./support/issuer";

/** Runs the server as a process of its own, with no settings but the given ones. */
function run(env) {
  const child = spawn(process.execPath, ["--import", "tsx", "server/main.ts"], { env });
  let errors = "";
  child.stderr.on("data", (chunk) => (errors += chunk));
  const ended = once(child, "close").then(([status]) => ({ status, errors }));
  const url = () =>
    Promise.race([
      once(child.stdout, "data").then(([line]) => /http:\/\/[\d.:]+/.exec(line)[0]),
      ended.then(() => Promise.reject(new Error(errors))),
    ]);
  const stop = (signal) => {
    child.kill(signal);
    return ended;
  };
  onTestFinished(() => stop("SIGKILL").then(() => undefined));
  return { url, ended, stop };
}

test("says what is missing, without a stack trace", async () => {
  const { status, errors } = await run({}).ended;
  expect(status).toBe(1);
  expect(errors).toContain("LOGTO_ENDPOINT is missing");
  expect(errors).not.toContain("    at ");
});

test("keeps a second process out of its folder, and recovers from being killed", async () => {
  const issuer = await startIssuer();
  const DATA_DIR = await makeFolder();
  onTestFinished(() => issuer.close().then(() => removeFolder(DATA_DIR)));
  const env = {
    LOGTO_ENDPOINT: `${issuer.endpoint}/`,
    API_RESOURCE: RESOURCE,
    PORT: "0",
    DATA_DIR,
  };
  const token = await issuer.sign();
  const batch = makeBatch();

  // What a kill during the very first start leaves behind.
  await mkdir(`${DATA_DIR}/pglite-draft`);
  await writeFile(`${DATA_DIR}/pglite-draft/PG_VERSION`, "");

  const first = run(env);
  expect((await apiClient(await first.url(), token).post(batch)).status).toBe(201);
  expect(await run(env).ended).toEqual({ status: 1, errors: expect.stringContaining("in use") });
  await first.stop("SIGKILL");

  const second = run(env);
  const stored = await json(apiClient(await second.url(), token).get(batch.batchId));
  expect(stored.batch).toMatchObject(batch);
  expect(await second.stop("SIGTERM")).toEqual({ status: 0, errors: "" });
});
