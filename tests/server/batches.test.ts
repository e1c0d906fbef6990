import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { startServer } from "../../server/index";
import { expectRefusal, json, makeAuthors, makeBatch, useApi } from "./support/batches";

const PAGE = "https://www.xingtu.cn/ad/creator/author-homepage/douyin-video";
const api = useApi();
const ids = (page) => page.batches.map((batch) => batch.batchId);

describe("submitting", () => {
  test("stores a batch and gives it back", async () => {
    const client = await api.as();
    const batch = makeBatch({ authors: makeAuthors(3).reverse() });
    const response = await client.post(batch);
    expect(response.status).toBe(201);
    expect(await response.json()).toEqual({ ok: true, acceptedCount: 3, batchId: batch.batchId });
    expect(await json(client.get(batch.batchId))).toEqual({
      ok: true,
      batch: {
        ...batch,
        authorCount: 3,
        organizationId: null,
        act: null,
        receivedAt: expect.stringMatching(/^\d{4}-.+Z$/),
      },
    });
  });

  test("20 identical requests at once store one batch, and all succeed", async () => {
    const client = await api.as({ sub: "eager" });
    const batch = makeBatch({ logtoUserId: "eager" });
    const responses = await Promise.all(Array.from({ length: 20 }, () => client.post(batch)));
    expect(responses.map(({ status }) => status).sort()).toEqual([...Array(19).fill(200), 201]);
    for (const response of responses) {
      expect(await response.json()).toEqual({ ok: true, acceptedCount: 1, batchId: batch.batchId });
    }
    expect(ids(await json(client.list()))).toEqual([batch.batchId]);
  });

  test("the order of keys and unknown keys do not make a batch different", async () => {
    const client = await api.as();
    const batch = makeBatch();
    await client.post(batch);
    const reordered = Object.fromEntries(Object.entries({ ...batch, note: 1 }).reverse());
    expect((await client.post(reordered)).status).toBe(200);
  });

  test("the same batchId with other content is a conflict", async () => {
    const client = await api.as();
    const batch = makeBatch();
    await client.post(batch);
    await expectRefusal(client.post({ ...batch, authors: makeAuthors(2) }), 409, "batch_conflict");
    expect((await json(client.get(batch.batchId))).batch.authors).toEqual(batch.authors);
  });

  test("batches survive a restart, and are still stored once", async () => {
    const batch = makeBatch();
    await (await api.as()).post(batch);
    await api.restart();
    const client = await api.as();
    expect((await json(client.get(batch.batchId))).batch).toMatchObject(batch);
    expect((await client.post(batch)).status).toBe(200);
  });
});

describe("who sees what", () => {
  test("another user's batch cannot be read, listed or collided with", async () => {
    const batch = makeBatch();
    await (await api.as()).post(batch);
    const other = await api.as({ sub: "other" });
    await expectRefusal(other.get(batch.batchId), 404, "not_found");
    await expectRefusal(other.get(batch.batchId, "?format=csv"), 404, "not_found");
    expect(ids(await json(other.list()))).toEqual([]);
    expect((await other.post({ ...batch, logtoUserId: "other" })).status).toBe(201);
  });

  test("an organization's batch needs a token for that organization", async () => {
    const batch = makeBatch();
    await (await api.as({ organization_id: "org-1" })).post(batch);

    const colleague = await api.as({ sub: "colleague", organization_id: "org-1" });
    expect((await json(colleague.list())).batches).toMatchObject([
      { batchId: batch.batchId, logtoUserId: "user-a", organizationId: "org-1" },
    ]);
    for (const claims of [{ organization_id: "org-2" }, {}, { sub: "org-1" }]) {
      const outsider = await api.as(claims);
      await expectRefusal(outsider.get(batch.batchId), 404, "not_found");
      expect(ids(await json(outsider.list()))).not.toContain(batch.batchId);
    }
  });
});

describe("limits", () => {
  test("accepts the largest batch", async () => {
    const client = await api.as();
    const name = "😀".repeat(100);
    const batch = makeBatch({ batchName: name, authors: makeAuthors(20_000, name) });
    expect(await json(client.post(batch))).toMatchObject({ ok: true, acceptedCount: 20_000 });
    expect((await json(client.get(batch.batchId))).batch.authors).toEqual(batch.authors);
  });

  test("refuses one creator more", async () => {
    const batch = makeBatch({ authors: makeAuthors(20_001) });
    await expectRefusal((await api.as()).post(batch), 413, "too_many_authors", /20000/);
  });

  test("refuses a large body, whether or not it declares its length", async () => {
    const client = await api.as();
    const body = " ".repeat(10 * 1024 * 1024 + 1);
    await expectRefusal(client.send(body), 413, "body_too_large");
    await expectRefusal(client.send(new Blob([body]).stream()), 413, "body_too_large");
    const small = new Blob([JSON.stringify(makeBatch())]).stream();
    expect((await client.send(small)).status).toBe(201);
  });

  test.each([
    ["batchName", { batchName: "名".repeat(101) }],
    ["batchName", { batchName: " \u3000" }],
    ["batchId", { batchId: "" }],
    ["batchId", { batchId: "x".repeat(201) }],
    ["creatorName", { creatorName: undefined }],
    ["createdAt", { createdAt: "yesterday" }],
    ["createdAt", { createdAt: "2026-02-31T00:00:00.000Z" }],
    ["createdAt", { createdAt: "0000-01-01T00:00:00.000Z" }],
    ["authors", { authors: [] }],
    ["authors", { authors: [...makeAuthors(1), ...makeAuthors(1)] }],
    ["authors.0.authorId", { authors: [{ authorId: 7, authorName: "" }] }],
    ["authors.0.authorId", { authors: [{ authorId: "7e3", authorName: "" }] }],
    ["authors.0.authorName", { authors: makeAuthors(1, "名".repeat(101)) }],
  ])("names the bad field %s (case %#)", async (field, overrides) => {
    const request = (await api.as()).post(makeBatch(overrides));
    await expectRefusal(request, 400, "invalid_batch", new RegExp(`^${field} `));
  });

  test("refuses a body that is not a JSON object in UTF-8", async () => {
    const client = await api.as();
    for (const body of ["", "{", Buffer.from([0x22, 0xc5, 0xfa, 0x22])]) {
      await expectRefusal(client.send(body), 400, "invalid_json");
    }
    await expectRefusal(client.send("null"), 400, "invalid_batch");
  });
});

describe("text stays text", () => {
  test.each([
    `a/b\\c?d#e`,
    `100% %2F %25`,
    `'"; DROP TABLE batches; --`,
    "一\r\nX-Two: 二",
    "../..",
  ])("in the batch name %j", async (batchName) => {
    const client = await api.as();
    const batch = makeBatch({ batchName, authors: makeAuthors(1, "") });
    await client.post(batch);
    expect((await json(client.get(batch.batchId))).batch).toMatchObject(batch);
    const csv = await client.get(batch.batchId, "?format=csv");
    expect(csv.headers.get("Content-Disposition")).toMatch(
      /^attachment; filename="batch.csv"; filename\*=UTF-8''[\w.%~!-]+\.csv$/,
    );
  });

  test("NUL and half a surrogate pair are stored as U+FFFD", async () => {
    const client = await api.as({ act: { "s\0": "\ud83d" } });
    const batch = makeBatch({
      batchName: "a\0b",
      creatorName: "\udc00",
      authors: makeAuthors(1, "😀\0\ud83d\\u0000"),
    });
    expect(await json(client.post(batch))).toMatchObject({ ok: true, batchId: batch.batchId });
    expect((await client.post(batch)).status).toBe(200);
    expect((await json(client.get(batch.batchId))).batch).toMatchObject({
      batchName: "a\ufffdb",
      creatorName: "\ufffd",
      authors: makeAuthors(1, "😀\ufffd\ufffd\\u0000"),
    });
  });

  test("in CSV", async () => {
    const client = await api.as();
    const authors = [
      { authorId: "7000000000000000101", authorName: '示例,"达人"\n1' },
      { authorId: "7000000000000000102", authorName: "=1+1" },
    ];
    const batch = makeBatch({ batchName: "@批次", authors });
    await client.post(batch);
    const response = await client.get(batch.batchId, "?format=csv");
    expect(response.headers.get("Content-Type")).toBe("text/csv; charset=utf-8");
    expect(decodeURIComponent(response.headers.get("Content-Disposition"))).toContain("改写达人ID");
    const text = Buffer.from(await response.arrayBuffer()).toString();
    expect(text[0]).toBe("\ufeff");
    const rest = ["'@批次", "示例用户", batch.createdAt];
    expect(parse(text, { bom: true })).toEqual([
      ["达人ID", "达人名称", "批次名称", "提交人", "创建时间", "达人主页"],
      ["7000000000000000101", '示例,"达人"\n1', ...rest, `${PAGE}/7000000000000000101`],
      ["7000000000000000102", "'=1+1", ...rest, `${PAGE}/7000000000000000102`],
    ]);
  });
});

describe("listing", () => {
  test("pages newest first, undisturbed by new batches", async () => {
    const client = await api.as({ sub: "pager" });
    const batches = Array.from({ length: 4 }, () => makeBatch({ logtoUserId: "pager" }));
    for (const batch of batches) await client.post(batch);

    const first = await json(client.list("?limit=2"));
    await client.post(makeBatch({ logtoUserId: "pager" }));
    const second = await json(client.list(`?limit=2&cursor=${first.nextCursor}`));
    expect([...ids(first), ...ids(second)]).toEqual(ids({ batches }).reverse());
    expect(second.nextCursor).toBeNull();
    expect(first.batches[0]).not.toHaveProperty("authors");
  });

  test.each(["limit=0", "limit=201", "limit=1.5", "limit=x", "cursor=%00", "cursor=AAAA"])(
    "refuses ?%s",
    async (query) => {
      await expectRefusal((await api.as()).list(`?${query}`), 400, "invalid_query");
    },
  );

  test("refuses an unknown format", async () => {
    await expectRefusal((await api.as()).get("any", "?format=xml"), 400, "invalid_query");
  });
});

describe("the server", () => {
  test("listens on loopback and reports its health without a token", async () => {
    expect(api.server.url).toBe(`http://127.0.0.1:${api.server.port}`);
    expect(await json(fetch(`${api.server.url}/health`))).toEqual({ ok: true });
  });

  test("answers an extension's preflight", async () => {
    const { status, headers } = await fetch(`${api.server.url}/api/batches`, {
      method: "OPTIONS",
      headers: { Origin: "chrome-extension://example", "Access-Control-Request-Method": "POST" },
    });
    expect(status).toBe(204);
    expect(headers.get("Access-Control-Allow-Origin")).toBe("*");
    expect(headers.get("Access-Control-Allow-Headers")).toBe("Authorization,Content-Type");
    expect(headers.get("Access-Control-Allow-Credentials")).toBeNull();
  });

  test("answers an unknown route in JSON", async () => {
    await expectRefusal(fetch(`${api.server.url}/api/batch`), 404, "not_found");
  });

  test("does not open a data folder that is in use", async () => {
    await expect(startServer(api.options)).rejects.toThrow(/in use/);
    expect((await (await api.as()).list()).status).toBe(200);
  });
});
