import { describeError } from "./errors";
import { startServer } from "./index";
import { readSettings } from "./settings";

/** Time for requests in flight and a query's timeout. A hung database must not keep us longer. */
const STOP_DEADLINE_MS = 20_000;

try {
  const server = await startServer(readSettings(process.env));
  // Not `once`: a signal to the whole group arrives again through npm, in mid-shutdown.
  const stopped = new Promise((resolve) => process.on("SIGINT", resolve).on("SIGTERM", resolve));
  console.log(`The batch API is at ${server.url}/api/batches`);
  await stopped;
  setTimeout(() => process.exit(1), STOP_DEADLINE_MS).unref();
  await server.close();
} catch (error) {
  console.error(describeError(error));
  process.exitCode = 1;
}
