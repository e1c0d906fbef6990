import { EventEmitter, once } from "node:events";
import { createServer } from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";

import { createApp } from "~server/app";
import { openPostgres } from "~server/database/postgres";

import { expectRefusal } from "../support/batches";
import { RESOURCE } from "../support/issuer";

const SIGNED_IN = Buffer.from("R\0\0\0\x08\0\0\0\0", "latin1");
const READY = Buffer.from("Z\0\0\0\x05I", "latin1");

/** The API on a PostgreSQL that takes connections and then answers no query. */
async function startOnHungDatabase() {
  const heard = new EventEmitter();
  const hung = createServer((socket) => {
    onTestFinished(() => void socket.destroy());
    socket.on("error", () => undefined).on("close", () => heard.emit("close"));
    socket.once("data", () => {
      socket.on("data", () => heard.emit("query")).write(Buffer.concat([SIGNED_IN, READY]));
    });
  });
  await once(hung.listen(0, "127.0.0.1"), "listening");
  vi.spyOn(console, "error").mockImplementation(() => undefined);
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void (vi.useRealTimers(), hung.close()));

  const database = openPostgres(`postgres://test@127.0.0.1:${hung.address().port}/test`);
  const app = createApp(database, async () => ({ userId: "a", organizationId: null }), RESOURCE);
  return { app, heard };
}

test.for([
  ["/health", 3000],
  ["/api/batches", 10_000],
])("%s gives up on a hung database after %i ms", { timeout: 10_000 }, async ([path, ms]) => {
  const { app, heard } = await startOnHungDatabase();
  const request = app.request(path);
  await once(heard, "query");
  const dropped = once(heard, "close");
  await vi.advanceTimersByTimeAsync(ms - 1);
  expect(await Promise.race([request, "waiting"])).toBe("waiting");
  await vi.advanceTimersByTimeAsync(1);
  await expectRefusal(request, 503, "database_unavailable");

  // The connection is not left to fill the pool.
  await vi.advanceTimersByTimeAsync(10_000);
  await dropped;
});
