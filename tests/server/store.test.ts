import { randomUUID } from "node:crypto";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { openEmbedded } from "../../server/database/embedded";
import { migrate, MIGRATIONS } from "../../server/database/migrations";
import { openPostgres } from "../../server/database/postgres";
import { BatchStore } from "../../server/store";
import { makeAuthors, makeBatch } from "./support/batches";
import { makeDataFolder, removeFolder } from "./support/data-folder";

const postgresUrl = process.env.TEST_DATABASE_URL;
const user = (userId, organizationId = null) => ({ userId, organizationId, act: null });

/** Each engine gives four handles on one empty database, as four server instances would have. */
const engines = {
  async PGlite() {
    const folder = await makeDataFolder();
    const database = await openEmbedded(folder);
    const close = () => database.close().then(() => removeFolder(folder));
    return { instances: Array(4).fill(database), close };
  },
  async PostgreSQL() {
    const schema = `test_${randomUUID().replaceAll("-", "")}`;
    const url = new URL(postgresUrl);
    url.searchParams.set("options", `-c search_path=${schema}`);
    const instances = Array.from({ length: 4 }, () => openPostgres(url.href));
    await instances[0].query(`CREATE SCHEMA ${schema}`);
    const close = async () => {
      await instances[0].query(`DROP SCHEMA ${schema} CASCADE`);
      await Promise.all(instances.map((instance) => instance.close()));
    };
    return { instances, close };
  },
};

for (const [name, open] of Object.entries(engines)) {
  describe.skipIf(name === "PostgreSQL" && !postgresUrl)(name, () => {
    let engine, stores, store;
    beforeAll(async () => {
      engine = await open();
      await migrate(engine.instances[0]);
      stores = engine.instances.map((instance) => new BatchStore(instance));
      store = stores[0];
    });
    afterAll(() => engine.close());

    test("gives back what it stored", async () => {
      const caller = { ...user("user-a", "org-0"), act: { sub: "support-1" } };
      const batch = makeBatch({ batchName: `'$1"\\`, authors: makeAuthors(20_000) });
      expect(await store.save(caller, batch)).toBe("created");
      expect(await stores[1].find(caller, batch.batchId)).toEqual({
        ...batch,
        authorCount: 20_000,
        organizationId: "org-0",
        act: { sub: "support-1" },
        receivedAt: expect.any(String),
      });
    });

    test("stores 20 simultaneous copies once", async () => {
      const batch = makeBatch();
      const outcomes = await Promise.all(
        Array.from({ length: 20 }, (_, index) => stores[index % 4].save(user("eager"), batch)),
      );
      expect(outcomes.sort()).toEqual(["created", ...Array(19).fill("duplicate")]);
    });

    test("lets one of several rivals have a batchId", async () => {
      const batch = makeBatch();
      const outcomes = await Promise.all(
        stores.map((each, index) =>
          each.save(user("rival"), { ...batch, authors: makeAuthors(index + 1) }),
        ),
      );
      const { authorCount } = await store.find(user("rival"), batch.batchId);
      expect(authorCount).toBe(outcomes.indexOf("created") + 1);
      expect(outcomes.sort()).toEqual(["conflict", "conflict", "conflict", "created"]);
    });

    test("takes a repeat under a renamed resource for the same batch", async () => {
      const batch = makeBatch();
      await store.save(user("renamed"), batch);
      const repeat = { ...batch, resource: "https://renamed.example.com" };
      expect(await store.save(user("renamed"), repeat)).toBe("duplicate");
    });

    test("keeps users and organizations apart, even with equal ids", async () => {
      const batch = makeBatch();
      for (const caller of [user("x"), user("y"), user("x", "x"), user("x", "y")]) {
        expect(await store.find(caller, batch.batchId)).toBeUndefined();
        expect(await store.list(caller, 10, batch.batchId)).toBeUndefined();
        expect(await store.save(caller, batch)).toBe("created");
        expect((await store.list(caller, 10)).batches).toHaveLength(1);
      }
    });

    test("pages newest first", async () => {
      const batches = [makeBatch(), makeBatch(), makeBatch()];
      for (const batch of batches) await store.save(user("pager"), batch);
      const [first, second, third] = batches.map(({ batchId }) => ({ batchId }));
      expect(await store.list(user("pager"), 2)).toMatchObject({
        batches: [third, second],
        hasMore: true,
      });
      expect(await store.list(user("pager"), 2, second.batchId)).toMatchObject({
        batches: [first],
        hasMore: false,
      });
    });

    test("replaces the characters that PostgreSQL cannot hold", async () => {
      const batch = makeBatch({ batchName: "\0\ud83d", authors: makeAuthors(1, "\udc00\0") });
      await store.save(user("odd"), batch);
      expect(await store.find(user("odd"), batch.batchId)).toMatchObject({
        batchName: "\ufffd\ufffd",
        authors: makeAuthors(1, "\ufffd\ufffd"),
      });
    });

    test("migrates once, all or nothing, keeping data, and never backwards", async () => {
      const { instances, close } = await open();
      onTestFinished(close);
      const [database] = instances;
      await Promise.all(instances.map((instance) => migrate(instance)));
      const batch = makeBatch();
      await new BatchStore(database).save(user("kept"), batch);

      const next = [...MIGRATIONS, ["ALTER TABLE batches ADD COLUMN note text"]];
      await expect(migrate(database, [...next, ["NOT SQL"]])).rejects.toThrow(/syntax/);
      await Promise.all(instances.map((instance) => migrate(instance, next)));
      expect(await database.query("SELECT batch_id, note FROM batches")).toEqual([
        { batch_id: batch.batchId, note: null },
      ]);
      await expect(migrate(database)).rejects.toThrow(/newer.*Upgrade the server/);
    });
  });
}
