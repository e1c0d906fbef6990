import { beforeEach, expect, test } from "vitest";
import { douyinLinkOf, douyinNumberOf, makeCreators } from "~demo/site";
import { LIST, startCalledSite } from "./called-site";

const PROFILE = "/gw/api/author/get_author_base_info?need_sec_uid=true&o_author_id=";
const PRICES = "/gw/api/author/get_author_marketing_info?o_author_id=";
const PLAYS = "/gw/api/aggregator/get_author_commerce_spread_info?o_author_id=";

const creators = makeCreators(45);
const [first] = creators;
const { site, call } = await startCalledSite();
beforeEach(() => site.reset({ creators }));

function search(keyword, { flag = true, headers = {} } = {}) {
  const search_param = { seach_type: 2, keyword, is_new_nickname_query: flag };
  return call(LIST, { body: { page_param: { page: "1", limit: "20" }, search_param }, headers });
}

async function found(keyword, options?) {
  return (await search(keyword, options)).json().authors.map(({ star_id }) => star_id);
}

test("every creator has a Douyin account of their own", () => {
  const many = [...makeCreators(3000), ...makeCreators(3000, 2)];
  for (const sign of [douyinNumberOf, douyinLinkOf, (each) => each.attributes.core_user_id])
    expect(new Set(many.map(sign)).size).toBe(6000);
});

test("an id, a link or a number finds a creator, and the search is logged as one", async () => {
  for (const keyword of [first.id, douyinLinkOf(first), douyinNumberOf(first).toUpperCase()])
    expect(await found(keyword)).toEqual([first.id]);
  expect(site.requests[0]).toMatchObject({ kind: "search", keyword: first.id });
});

test("the search is fuzzy", async () => {
  expect(await found(creators[10].name)).toEqual([creators[10].id, creators[11].id]);
  expect((await found(douyinNumberOf(creators[3]))).slice(0, 2)).toEqual([
    creators[4].id,
    creators[3].id,
  ]);
  expect(await found("80808080")).toHaveLength(20);
  expect(await found("查无此人")).toEqual([]);
  expect(await found(douyinNumberOf(first), { flag: false })).toEqual([]);
});

test("an id or a link may not work as a keyword", async () => {
  site.reset({ creators, switches: { searchById: "general-list", searchByLink: "nothing" } });
  expect(await found(first.id)).toEqual(creators.slice(1, 21).map(({ id }) => id));
  expect(await found(douyinLinkOf(first))).toEqual([]);
});

test("searches may be refused from the worker, and count toward the tier limit", async () => {
  site.reset({ creators, switches: { searchFromWorker: "refused", searchLimit: 3 } });
  expect((await search(first.id)).status).toBe(403);
  const headers = { referer: "https://www.xingtu.cn/ad/creator/market" };
  const codes = [];
  for (let count = 0; count < 4; count++)
    codes.push((await search(first.id, { headers })).json().base_resp.status_code);
  expect(codes).toEqual([0, 0, 0, 10003]);
});

test("the profile names the Douyin account, and an endpoint may be missing", async () => {
  site.reset({ creators, switches: { missingEndpoint: "plays" } });
  expect((await call(PROFILE + first.id)).json()).toMatchObject({
    unique_id: first.douyin.uniqueId,
    short_id: first.douyin.shortId,
    sec_uid: first.douyin.secUid,
    core_user_id: first.attributes.core_user_id,
  });
  expect((await call(PLAYS + first.id)).status).toBe(404);
});

test("a change reaches the list, the prices and the CPM, and not the caller's objects", async () => {
  site.change(first.id, { price: 12_000, attributes: { expected_play_num: "400000" } });
  const [entry] = (await search(first.id)).json().authors;
  expect(entry.attribute_datas).toMatchObject({ price_20_60: "12000", nick_name: first.name });
  expect((await call(PRICES + first.id)).json().price_info).toContainEqual(
    expect.objectContaining({ video_type: 2, price: 12_000, enable: true }),
  );
  expect((await call(PLAYS + first.id)).json()).toMatchObject({ vv: 400_000, cpm_20_60: 30 });
  expect(first).toEqual(makeCreators(1)[0]);
});
