import fc from "fast-check";
import { describe, expect, test } from "vitest";

import { parseJson } from "~lib/util/json";
import { readCreator } from "~lib/xingtu/creator";
import { readListRequest, readListResponse } from "~lib/xingtu/list-api";
import { readRatesResponse } from "~lib/xingtu/rates-api";
import { detailPageAuthorId, isMarketPath } from "~lib/xingtu/routes";

import { idOf, response, SEEDED } from "../../support/fixtures";

const readList = (body) => readListResponse(response(body), readListRequest("{}"));

describe("the list", () => {
  test("a bare 19-digit id stays whole, and one already rounded is dropped", () => {
    expect(readList('{"authors":[{"star_id":7000000000000000101}]}').creators[0].id).toBe(
      idOf(101),
    );
    expect(readCreator({ star_id: 7e18 }, "1/0")).toMatchObject({ id: undefined, key: "1/0" });
  });

  test("keeping ids whole changes nothing inside strings", () => {
    fc.assert(
      fc.property(fc.string(), (text) => {
        const name = `${text}:1234567890123456789`;
        expect(parseJson(`{"name":${JSON.stringify(name)},"id":${idOf(1)}}`)).toEqual({
          name,
          id: idOf(1),
        });
      }),
      SEEDED,
    );
  });

  test("whatever an entry holds, its neighbours are read", () => {
    const fields = fc.dictionary(
      fc.constantFrom(
        "nick_name",
        "follower",
        "tags_relation",
        "content_theme_labels_180d",
        "city",
      ),
      fc.jsonValue(),
    );
    fc.assert(
      fc.property(fc.oneof(fc.jsonValue(), fc.record({ attribute_datas: fields })), (entry) => {
        const { creators } = readList({ authors: [entry, { star_id: idOf(2) }] });
        expect(creators.map(({ id }) => id)).toEqual([undefined, idOf(2)]);
      }),
      SEEDED,
    );
  });

  test("a search is the same on every page, in any key order, and no other search is", () => {
    const key = (body) => readListRequest(JSON.stringify(body)).searchKey;
    const first = key({ word: "a", page_param: { page: "1", limit: "20" } });
    expect(key({ page_param: { limit: 20, page: 7 }, word: "a" })).toBe(first);
    expect(key({ word: "b", page_param: { page: "1", limit: "20" } })).not.toBe(first);
    expect(key({ word: "a", page_param: { page: "1", limit: "50" } })).not.toBe(first);
  });

  test("has_more outranks the total, and the tier limit is no last page", () => {
    expect(readList({ authors: [], pagination: { has_more: true, total_count: 0 } }).hasMore).toBe(
      true,
    );
    expect(readList({ authors: [], base_resp: { status_code: 10003 } })).toEqual({
      failure: "tierLimit",
    });
  });
});

describe("the rates", () => {
  const rates = { avg_search_after_view_rate: "<0.02%" };
  test.for([rates, { data: rates }])("are read from %j", (body) =>
    expect(readRatesResponse(response(body)).figures.single).toBe("<0.02%"),
  );

  test.for([
    ["", { captcha: true }, { failure: "captcha" }],
    [{ base_resp: { status_code: 11001 } }, {}, { failure: "login" }],
    ["<html>", { redirected: true }, { failure: "login" }],
    ["", { status: 429, retryAfter: "7" }, { failure: "throttled", retryAfterMs: 7000 }],
    [
      "",
      { status: 503, retryAfter: "Wed, 01 Jan 2020 00:00:00 GMT" },
      { failure: "server", retryAfterMs: 0 },
    ],
    [{ base_resp: { status_code: 5 }, ...rates }, {}, { failure: "rejected" }],
    ["<html>", {}, { failure: "unreadable" }],
    [{ message: "gateway" }, {}, { failure: "unreadable" }],
  ])("%j with %j is refused", ([body, more, refusal]) =>
    expect(readRatesResponse(response(body, more))).toEqual(refusal),
  );
});

test("routes", () => {
  expect(
    ["/ad/creator/market", "/ad/creator/market/", "/ad/creator/market/live"].map(isMarketPath),
  ).toEqual([true, true, false]);
  for (const middle of ["douyin-video/", "other/", ""])
    expect(detailPageAuthorId(`/ad/creator/author-homepage/${middle}12`)).toBe("12");
});

test.for([
  "/ad/creator/author/douyin/ID",
  "/ad/creator/author/douyin/ID/1",
  "/ad/creator/author/douyin/ID/10/",
  "/ad/creator/author-homepage/1/ID",
  "/provider/pages/author/douyin/ID",
  "/ad/creator/market/detail/ID",
  "/sup/author/detail/ID",
  "/xingtu/author/ID/",
  "/ad/author/douyin/ID",
])("%s is that creator's page", (path) => {
  const id = "7000000000000000101";
  expect(detailPageAuthorId(path.replace("ID", id))).toBe(id);
});

test.for(["/ad/creator/market/12", "/ad/order/detail/12", "/ad/creator/authorize/12"])(
  "%s is no creator's page",
  (path) => expect(detailPageAuthorId(path)).toBeUndefined(),
);
