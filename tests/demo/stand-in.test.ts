import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeEach, expect, onTestFinished, test } from "vitest";
import { faults, makeCreators } from "~demo/site";
import { LIST, startCalledSite } from "./called-site";

const ASE = "/gw/api/aggregator/get_author_ase_info?author_id=";
const SEED = "/gw/api/aggregator/get_author_commerce_seed_base_info?o_author_id=";
const PROFILE = "/gw/api/author/get_author_base_info?o_author_id=";

const creators = makeCreators(45);
const [first] = creators;
const { site, call } = await startCalledSite();

function search(page, keyword = "") {
  const body = { page_param: { page: String(page), limit: "20" }, search_param: { keyword } };
  return call(LIST, { body });
}

beforeEach(() => site.reset({ creators }));

test("creators are repeatable, with unique 19-digit ids and some shared nicknames", () => {
  const many = [...makeCreators(5000), ...makeCreators(5000, 2)];
  expect(many.slice(0, 45)).toEqual(creators);
  expect(new Set(many.map(({ id }) => id)).size).toBe(10_000);
  expect(many.every((c) => /^\d{19}$/.test(c.id) && c.single && c.personal)).toBe(true);
  expect(new Set(creators.slice(0, 20).map(({ name }) => name)).size).toBeLessThan(20);
});

test("a page has a strict policy and sets the cookie that the API needs", async () => {
  const { headers } = await call("/ad/creator/market");
  expect(headers["content-security-policy"]).toContain("default-src 'self'");
  expect(headers["set-cookie"][0]).toContain("SameSite=Lax");
  const anonymous = await call(ASE + first.id, { headers: { cookie: "" } });
  expect(anonymous.json().base_resp.status_code).toBe(11001);
});

test("the list is paged and logged, and a bad body is refused", async () => {
  const { authors, pagination } = (await search(3)).json();
  expect(authors.map((entry) => entry.star_id)).toEqual(creators.slice(40).map(({ id }) => id));
  expect(pagination).toEqual({ has_more: false, limit: 20, page: 3, total_count: 45 });
  expect(site.requests).toMatchObject([{ kind: "list", page: 3, keyword: "", decoy: false }]);
  expect((await search(0)).status).toBe(400);
});

test("ids can be bare numbers, and an entry can be anything", async () => {
  const odd = [first, { ...creators[1], rawEntry: null }];
  site.reset({ searches: { odd }, switches: { ids: "number" } });
  const reply = await search(1, "odd");
  expect(reply.raw).toContain(`"star_id":${first.id},`);
  expect(reply.json().authors).toMatchObject([{ attribute_datas: { id: first.id } }, null]);
});

test.each([
  ["both", "data", "top"],
  ["ase", "data", 404],
  ["ase-top-level", "top", 404],
  ["seed", 404, "top"],
  ["seed-ase-empty", "empty", "top"],
  ["none", 404, 404],
])("ratesEndpoint %s: ase is %s, seed is %s", async (ratesEndpoint, ase, seed) => {
  site.reset({ creators, switches: { ratesEndpoint } });
  async function placeOfRate(endpoint) {
    const { status, json } = await call(`${endpoint}${first.id}&range=30`);
    if (status !== 200) return status;
    if (json().avg_search_after_view_rate === first.single) return "top";
    return json().data.avg_search_after_view_rate === first.single ? "data" : "empty";
  }
  expect([await placeOfRate(ASE), await placeOfRate(SEED)]).toEqual([ase, seed]);
});

test("the range picks the rates, and an undefined rate has no key", async () => {
  site.reset({ creators: [{ ...first, single90: 0.0015, personal90: undefined }] });
  const { data } = (await call(`${ASE}${first.id}&range=90`)).json();
  expect(data).toEqual({ avg_search_after_view_rate: 0.0015 });
});

test("the Referer check refuses rates requests that have none", async () => {
  site.reset({ creators, switches: { refererCheck: true } });
  const headers = { referer: "https://www.xingtu.cn/ad/creator/market" };
  expect((await call(ASE + first.id)).status).toBe(403);
  expect((await call(ASE + first.id, { headers })).status).toBe(200);
});

test("faults replace, alter or drop an answer", async () => {
  site.intercept = () => faults.throttled(7);
  expect(await search(1)).toMatchObject({ status: 429, headers: { "retry-after": "7" } });
  site.intercept = () => ({ totalCount: 50 });
  expect((await search(1)).json().pagination.total_count).toBe(50);
  site.intercept = () => ({ drop: true });
  await expect(search(1)).rejects.toThrow();
});

test("a fault can swap a page's creators and its has_more", async () => {
  const [stranger] = makeCreators(1, 2);
  site.intercept = () => ({ creators: [stranger], hasMore: true });
  expect((await search(3)).json()).toMatchObject({
    authors: [{ star_id: stranger.id }],
    pagination: { has_more: true, total_count: 45 },
  });
  expect((await call(ASE + stranger.id)).raw).toContain(stranger.single);
});

test("one creator's profile is served, and an unknown id is refused or nameless", async () => {
  expect((await call(PROFILE + first.id)).json()).toMatchObject({
    nick_name: first.name,
    province: first.attributes.province,
    tags_relation: JSON.parse(first.attributes.tags_relation),
  });
  expect(site.requests).toMatchObject([{ kind: "profile", authorId: first.id }]);
  expect((await call(`${PROFILE}1`)).json().base_resp.status_code).not.toBe(0);
  site.reset({ switches: { unknownCreator: "nameless" } });
  expect((await call(`${PROFILE}1`)).json()).toEqual({
    base_resp: { status_code: 0, status_message: "" },
  });
});

test("held requests for rates and profiles are counted in flight until a reset", async () => {
  const until = new Promise<void>((release) => {
    site.intercept = () => (site.requests.length < 3 ? { until } : void release());
  });
  await Promise.all([ASE, SEED, PROFILE].map((endpoint) => call(endpoint + first.id)));
  expect(site.maxRatesInFlight).toBe(3);
  site.reset();
  expect([site.maxRatesInFlight, site.requests]).toEqual([0, []]);
});

test("captured responses are served byte for byte", async () => {
  const samplesDir = mkdtempSync(join(tmpdir(), "stand-in-samples-"));
  onTestFinished(() => rmSync(samplesDir, { recursive: true }));
  const files = {
    "list-a": '{ "authors": [] }',
    "list-b": '{ "authors": [ { "star_id": 7000000000000000101 } ] }',
    "rates-seed-base-info": '{ "avg_search_after_view_rate": ">1%" }',
  };
  for (const [name, bytes] of Object.entries(files)) {
    writeFileSync(join(samplesDir, `${name}.json`), bytes);
  }
  site.reset({ samplesDir });
  expect((await search(1, "list-a")).raw).toBe(files["list-a"]);
  expect((await search(1)).raw).toBe(files["list-b"]);
  expect((await call(`${SEED}1`)).raw).toBe(files["rates-seed-base-info"]);
  expect((await call(`${ASE}1`)).status).toBe(404);
});
