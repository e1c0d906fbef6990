import { stopWorker } from "../support/world";

async function inExtension({ browser }, work) {
  const page = await browser.context.newPage();
  await page.goto(`chrome-extension://${browser.extensionId}/manifest.json`);
  const result = await work(page);
  await page.close();
  return result;
}

async function readDatabase() {
  const settled = (request) =>
    new Promise((resolve, reject) =>
      Object.assign(request, { onsuccess: () => resolve(request.result), onerror: reject }),
    );
  const db = await settled(indexedDB.open("sces"));
  const profile = { writtenAt: Date.now(), version: db.version, stores: {}, records: [] };
  for (const name of db.objectStoreNames) {
    const store = db.transaction(name).objectStore(name);
    const { keyPath, indexNames } = store;
    const indexes = [...indexNames].map((index) => [index, store.index(index).keyPath]);
    profile.stores[name] = { keyPath, indexes };
    const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll()].map(settled));
    for (const [index, value] of values.entries())
      profile.records.push({ store: name, key: keyPath ? undefined : keys[index], value });
  }
  db.close();
  return profile;
}

function writeDatabase({ version, stores, records }) {
  indexedDB.deleteDatabase("sces");
  const request = indexedDB.open("sces", version);
  request.onupgradeneeded = () => {
    for (const [name, { keyPath, indexes }] of Object.entries(stores)) {
      const store = request.result.createObjectStore(name, { keyPath });
      for (const index of indexes) store.createIndex(...index);
    }
    for (const { store, key, value } of records)
      request.transaction.objectStore(store).put(value, key);
  };
  return new Promise((resolve, reject) =>
    Object.assign(request, { onsuccess: () => resolve(request.result.close()), onerror: reject }),
  );
}

/** The extension's whole database, layout included, read without the product's code. */
export function readProfile(world) {
  return inExtension(world, (page) => page.evaluate(readDatabase));
}

/** Puts a profile in the database's place, as if it had been written just now. */
export function layProfile(world, profile) {
  const lead = Date.now() - profile.writtenAt;
  const text = JSON.stringify(profile)
    .replace(/(?<="at":)\d+/g, (ms) => Number(ms) + lead)
    .replace(/(?<=expiresAt\\":)\d+/g, (seconds) => Number(seconds) + Math.round(lead / 1000));
  return inExtension(world, async (page) => {
    await stopWorker(page);
    await page.evaluate(writeDatabase, JSON.parse(text));
  });
}
