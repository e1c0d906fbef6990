import { request } from "node:https";
import { text } from "node:stream/consumers";
import { afterAll } from "vitest";
import { startSite } from "~demo/site";

export const LIST = "/gw/api/gsearch/search_for_author_square";

/** A stand-in for one test file, and a logged-in way to call it. */
export async function startCalledSite() {
  const site = await startSite();
  afterAll(() => site.close());
  let cookie = "";

  async function call(path, { body = undefined, headers = {} } = {}) {
    const response = await new Promise((resolve, reject) => {
      const options = {
        host: "127.0.0.1",
        port: site.port,
        path,
        method: body ? "POST" : "GET",
        headers: { cookie, ...headers },
        rejectUnauthorized: false,
      };
      request(options, resolve).on("error", reject).end(JSON.stringify(body));
    });
    const raw = await text(response);
    return {
      status: response.statusCode,
      headers: response.headers,
      raw,
      json: () => JSON.parse(raw),
    };
  }

  [cookie] = (await call("/ad/creator/market")).headers["set-cookie"][0].split(";");
  return { site, call };
}
