import type { CDPSession, Page } from "playwright-core";

const COMMANDS = ["HeapProfiler.collectGarbage", "Runtime.getHeapUsage"] as const;

/** Playwright opens no session on a worker, so its commands go by way of the page's. */
async function workerBytes(session: CDPSession): Promise<number> {
  const { targetInfos } = await session.send("Target.getTargets");
  const worker = targetInfos.find(({ type }) => type === "service_worker");
  if (!worker) throw new Error("The extension's worker is not running.");
  const { sessionId } = await session.send("Target.attachToTarget", { targetId: worker.targetId });
  let reply = "";
  for (const [id, method] of COMMANDS.entries()) {
    reply = await new Promise((resolve) => {
      session.on("Target.receivedMessageFromTarget", ({ message }) => {
        if ((JSON.parse(message) as { id?: number }).id === id) resolve(message);
      });
      void session.send("Target.sendMessageToTarget", {
        sessionId,
        message: JSON.stringify({ id, method }),
      });
    });
  }
  return (JSON.parse(reply) as { result: { usedSize: number } }).result.usedSize;
}

/** The JavaScript heaps of the tab and the worker together, after collecting garbage. */
export async function heapMegabytes(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  await session.send(COMMANDS[0]);
  const bytes = (await session.send(COMMANDS[1])).usedSize + (await workerBytes(session));
  await session.detach();
  return bytes / 1e6;
}
