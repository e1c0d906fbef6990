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

/** Puts a profile in the database's place, as if it had been written just now. Gives how far it moved. */
export async function layProfile(world, profile) {
  const lead = Math.floor((Date.now() - profile.writtenAt) / 1000) * 1000;
  const text = JSON.stringify(profile)
    .replace(/(?<="(?:at|startedAt|createdAt|place)":)\d+/g, (ms) => Number(ms) + lead)
    .replace(/(?<=expiresAt\\":)\d+/g, (seconds) => Number(seconds) + lead / 1000);
  await inExtension(world, async (page) => {
    await stopWorker(page);
    await page.evaluate(writeDatabase, JSON.parse(text));
  });
  return lead;
}

/** The ports of the day of the recording lead nowhere now. */
export function withServices(profile, team) {
  const settings = profile.records.find(({ key }) => key === "settings").value;
  let text = JSON.stringify(profile);
  for (const name of ["logtoEndpoint", "batchUrl"])
    text = text.replaceAll(`"${settings[name]}"`, `"${team[name]}"`);
  return JSON.parse(text);
}
