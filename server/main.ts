import { describeError } from "./errors";
import { startServer } from "./index";
import { readSettings } from "./settings";

try {
  const server = await startServer(readSettings(process.env));
  const stopped = new Promise((resolve) =>
    process.once("SIGINT", resolve).once("SIGTERM", resolve),
  );
  console.log(`The batch API is at ${server.url}/api/batches`);
  await stopped;
  await server.close();
} catch (error) {
  console.error(describeError(error));
  process.exitCode = 1;
}
