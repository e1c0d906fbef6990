const HEARTBEAT_MS = 20_000;

/** Chrome stops a worker after 30 seconds without an extension API call, even in mid-request. */
export async function keepAliveDuring<T>(work: Promise<T>): Promise<T> {
  const heartbeat = setInterval(() => void chrome.runtime.getPlatformInfo(), HEARTBEAT_MS);
  try {
    return await work;
  } finally {
    clearInterval(heartbeat);
  }
}
