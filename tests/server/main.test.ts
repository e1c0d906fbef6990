import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { apiClient, json, makeBatch } from "./support/batches";
import { makeDataFolder, removeFolder } from "./support/data-folder";
import { RESOURCE, startIssuer } from "./support/issuer";

/** Runs the server as a process of its own, with no settings but the given ones. */
function run(env, [command, ...args] = [process.execPath, "--import", "tsx", "server/main.ts"]) {
  const child = spawn(command, args, { env });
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
  onTestFinished(() => void child.kill("SIGKILL"));
  return { url, ended, stop };
}

test("says what is missing, without a stack trace", async () => {
  const { status, errors } = await run({}).ended;
  expect(status).toBe(1);
  expect(errors).toContain("LOGTO_ENDPOINT is missing");
  expect(errors).not.toContain("    at ");
});

test("keeps a second process out of its folder, recovers from being killed, and stops with npm", async () => {
  const issuer = await startIssuer();
  const DATA_DIR = await makeDataFolder();
  onTestFinished(() => issuer.close().then(() => removeFolder(DATA_DIR)));
  const env = {
    LOGTO_ENDPOINT: `${issuer.endpoint}/`,
    API_RESOURCE: RESOURCE,
    PORT: "0",
    DATA_DIR,
  };
  const token = await issuer.sign();
  const batch = makeBatch();

  const first = run(env);
  expect((await apiClient(await first.url(), token).post(batch)).status).toBe(201);
  expect(await run(env).ended).toEqual({ status: 1, errors: expect.stringContaining("in use") });
  await first.stop("SIGKILL");

  const second = run(env);
  const stored = await json(apiClient(await second.url(), token).get(batch.batchId));
  expect(stored.batch).toMatchObject(batch);
  expect(await second.stop("SIGTERM")).toEqual({ status: 0, errors: "" });

  // npm hands the signal to a shell, which may die without passing it on.
  const { PATH, HOME } = process.env;
  const third = run({ ...env, PATH, HOME }, ["npm", "run", "--silent", "server"]);
  const url = await third.url();
  void third.stop("SIGTERM");
  await expect.poll(() => readdirSync(DATA_DIR), { timeout: 20_000 }).toEqual(["pglite"]);
  await expect(fetch(`${url}/health`)).rejects.toThrow();
});
