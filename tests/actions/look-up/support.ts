import { beforeEach, vi } from "vitest";

import { takeFile, startLookUp, typeList } from "~actions/workbench/look-up/take-list";
import { makeCreators } from "~demo/site/data/creators";
import { API } from "~demo/site/protocol";
import { answerCall, readCall } from "~demo/site/server/api";
import { LOGIN_COOKIE } from "~demo/site/server/pages";
import { makeWorld } from "~demo/site/server/world";
import { lookUpColumns } from "~lib/look-up/columns";
import { columnHeader, columnsOf, columnText } from "~lib/results/columns";
import { resetStores } from "~stores/create-store";
import { openLookUp, useLookUpTab } from "~stores/workbench/look-up";
import { showTab } from "~stores/workbench/tabs";
import { describeLookUp } from "~ui/workbench/look-up/status-text";

import { runFor, settled, startFakeWorker } from "../../support/fake-worker";
import { longId } from "../../support/sheets";

vi.mock("~lib/sheets/in-worker", async () => ({
  readInWorker: (await import("~lib/sheets/read-workbook")).readWorkbook,
}));

/** The eleventh and twelfth are namesakes, and the ninth has no price. */
export const creators = makeCreators(24).map((creator, index) => ({
  ...creator,
  id: longId(index),
}));

/** As after a restart: only what is stored is left. */
export function forgetTab(): void {
  resetStores();
  showTab("lookUp");
}
beforeEach(forgetTab);

function standInAnswer(world, { endpoint, authorId }) {
  const path = { search: API.list, profile: API.baseInfo }[endpoint] ?? API[endpoint];
  const query = `?author_id=${authorId}&o_author_id=${authorId}&need_sec_uid=true`;
  const search_param = { seach_type: 2, keyword: authorId, is_new_nickname_query: true };
  const body = JSON.stringify({ page_param: { page: 1, limit: 20 }, search_param });
  const call = readCall(world, new URL(path + query, "https://www.xingtu.cn"), body);
  const request = { ...call.facts, headers: { cookie: LOGIN_COOKIE }, fromPage: false };
  return answerCall(world, call, request, {});
}

/** The worker on a fake clock, in front of the stand-in's answers. `site.fault` goes before them. */
export async function startSite({ pace = "fast", ...options } = {}) {
  const world = makeWorld({ creators, ...options });
  const site = { world, fault: () => undefined };
  const intercept = (request) => site.fault(request) || standInAnswer(world, request);
  const { sent } = await startFakeWorker({ pace, intercept });
  const asked = (name) =>
    sent.filter(({ endpoint }) => endpoint === name).map((one) => one.authorId);
  return Object.assign(site, { sent, asked });
}

export const shown = () => openLookUp(useLookUpTab.getState().shownId);
export const said = (open = shown()) =>
  describeLookUp(open)
    .map(({ text }) => text)
    .join("");
export const idle = () => runFor(600_000, () => !shown().run);

export const upload = (rows, name = "名单.csv") =>
  settled(takeFile(new File([rows.map((cells) => cells.join(",")).join("\n")], name)));

/** Of a sheet's rows, of pasted text, or of what the tab holds. It does not wait for the answers. */
export async function start(list = undefined) {
  if (typeof list === "string") typeList(list);
  else if (list) await upload(list);
  await startLookUp();
}

export async function lookUp(list = undefined) {
  await start(list);
  await idle();
}

/** These columns of each row, as an export has them. */
export function cells(headers, { rows, unfinished } = shown()) {
  const all = columnsOf({ rows, unfinished, columns: lookUpColumns(true, unfinished) });
  const columns = headers.map((header) => all.find((column) => columnHeader(column) === header));
  return rows.map((row) => columns.map((column) => columnText(column, row)));
}

export const WHO = ["达人ID", "插件数据状态", "匹配方式"];
export const priceOf = ({ attributes }) => attributes.price_20_60;
