import { describe, expect, test, vi } from "vitest";

import { after, failOnce, finish, idsIn, idsUpTo, imitate } from "../../support/feishu";
import { never, rowsOf, writesTo } from "../../support/feishu";
import { FEW_COLUMNS, requestFor, send } from "./support";

import { sendToFeishu, stopSending } from "~background/feishu/send";

const ROWS = rowsOf(1200);
const IDS = idsUpTo(1200);
const FEW = { columns: FEW_COLUMNS };
const creates = ({ calls }) => calls.filter(({ action }) => action === "create");

async function expectWholeAndOnce(bitable, sending = send(bitable, ROWS, FEW)) {
  const { problem, progress } = await sending;
  expect(problem).toBeUndefined();
  expect(progress.now).toEqual({ toAdd: 0, toUpdate: 0 });
  expect(idsIn(bitable).join()).toBe(IDS.join());
  return progress;
}

/** Stands in for what a stopped worker leaves: its storage, and nothing else. */
async function sendInWorkerThatStops(bitable, fault) {
  failOnce(bitable, "create", 2, fault);
  vi.resetModules();
  const worker = await import("~background/feishu/send");
  const line = fetch;
  let isStopped = false;
  vi.stubGlobal("fetch", (...request) => {
    const reply = line(...request);
    isStopped = creates(bitable).length === 2;
    return isStopped ? reply.then(never, never) : reply;
  });
  void worker.sendToFeishu(requestFor(bitable, ROWS, FEW));
  while (!isStopped) await vi.advanceTimersByTimeAsync(50);
  vi.clearAllTimers();
  vi.stubGlobal("fetch", line);
}

test.each([
  ["a dropped connection", "drop"],
  ["Feishu's own timeout", 1255040],
  ["data that is not ready", 1254607],
  ["Feishu's own failure", 1254002],
  ["a refused token", 1255006],
  ["a gateway's page", { status: 502, body: "<html>" }],
])("a write that happened is not repeated after %s", async (_, answer) => {
  const bitable = imitate({ repeatedToken: "ignored" });
  failOnce(bitable, "create", 2, { answer, isApplied: true });
  expect((await expectWholeAndOnce(bitable)).atStart.toAdd).toBe(1200);
  expect(creates(bitable).flatMap(({ body }) => JSON.parse(body).records)).toHaveLength(1200);
});

describe.each(["replayed", "ignored", "refused"])(
  "where a repeated token is %s",
  (repeatedToken) => {
    test("the next worker waits for a write that its predecessor left on the way", async () => {
      const bitable = imitate({ repeatedToken });
      await sendInWorkerThatStops(bitable, { answer: "drop" });
      void after(3000).then(() => bitable.answer(creates(bitable)[1]));
      await expectWholeAndOnce(bitable);
    });
  },
);

test("the next worker goes on from the rows that arrived", async () => {
  const bitable = imitate({ repeatedToken: "ignored" });
  await sendInWorkerThatStops(bitable, {});
  expect((await expectWholeAndOnce(bitable)).atStart.toAdd).toBe(200);
});

test("a lost write is sent again under its token, so that the first may still turn up", async () => {
  const bitable = imitate();
  failOnce(bitable, "create", 2, { answer: "drop" });
  void after(60_000).then(() => bitable.answer(creates(bitable)[1]));
  await expectWholeAndOnce(bitable);
  expect(creates(bitable)).toHaveLength(5);
});

test("a replayed receipt for rows that were deleted since is not taken for their arrival", async () => {
  const bitable = imitate();
  bitable.intercept = ({ action }) =>
    creates(bitable).length > 0 ? { answer: "drop", isApplied: action === "create" } : undefined;
  expect((await send(bitable, rowsOf(3))).problem.code).toBe("unreachable");
  bitable.intercept = undefined;
  bitable.table.records = [];
  expect((await send(bitable, rowsOf(3))).problem).toBeUndefined();
  expect(idsIn(bitable)).toEqual(idsUpTo(3));
});

test("a write that is never answered times out, and is looked for", async () => {
  const bitable = imitate({ repeatedToken: "ignored" });
  bitable.intercept = ({ action, nth }) =>
    action === "create" && nth === 1 ? { until: after(40_000) } : undefined;
  await expectWholeAndOnce(bitable);
});

test.each([1254290, 1254112, 1254291, 1254036, { status: 429, body: "" }])(
  "every second call may be refused with %j",
  async (answer) => {
    const bitable = imitate();
    bitable.intercept = ({ nth }) => (nth % 2 === 1 ? { answer } : undefined);
    await expectWholeAndOnce(bitable);
  },
);

test("a token that Feishu refuses is given up, after a look at the table", async () => {
  const bitable = imitate();
  const tokenOf = ({ url }) => url.searchParams.get("client_token");
  bitable.intercept = (call) => {
    if (call.action !== "create" || tokenOf(call) !== tokenOf(creates(bitable)[0]))
      return undefined;
    return { answer: call.nth === 1 ? 1255040 : 1255006 };
  };
  await expectWholeAndOnce(bitable);
});

test("other cells never go under an earlier write's token", async () => {
  const bitable = imitate();
  bitable.intercept = ({ action }) => (action === "create" ? { answer: 1255040 } : undefined);
  await send(bitable, rowsOf(2), FEW);
  bitable.intercept = undefined;
  const renamed = rowsOf(2).map((row) => ({ ...row, creator: { ...row.creator, name: "新名字" } }));
  await send(bitable, renamed, FEW);
  const tokens = creates(bitable).map(({ url }) => url.searchParams.get("client_token"));
  expect(tokens.indexOf(tokens.at(-1))).toBe(tokens.length - 1);
  expect(idsIn(bitable)).toEqual(idsUpTo(2));
});

test("where Feishu fails on a large write, it sends less", async () => {
  const bitable = imitate();
  bitable.intercept = ({ action, body }) =>
    action === "create" && JSON.parse(body).records.length > 200 ? { answer: 1255003 } : undefined;
  await expectWholeAndOnce(bitable);
});

test("it reads only its own fields of a wide table, and less at a time where that is too much", async () => {
  const bitable = imitate({ replyLimit: 30_000 });
  await send(bitable, ROWS, FEW);
  bitable.table.records[0].fields["文本"] = "长".repeat(30_000);
  expect((await expectWholeAndOnce(bitable)).atStart).toEqual({ toAdd: 0, toUpdate: 0 });
  expect(bitable.calls.some(({ code }) => code === 1254030)).toBe(true);
});

test("a field whose reply was lost is not added twice", async () => {
  const bitable = imitate();
  failOnce(bitable, "addField", 2, { answer: "drop", isApplied: true });
  expect((await send(bitable, rowsOf(2), FEW)).problem).toBeUndefined();
  expect(bitable.table.fields).toHaveLength(4);
});

test.each([1254014, 1254999])(
  "a field that is refused with %i because it has just appeared is taken as it is",
  async (answer) => {
    const bitable = imitate();
    failOnce(bitable, "addField", 2, { answer, isApplied: true });
    expect((await send(bitable, rowsOf(2), FEW)).problem).toBeUndefined();
    expect(bitable.table.fields).toHaveLength(4);
  },
);

test("one lost request is not blamed on a missing permission", async () => {
  const bitable = imitate();
  chrome.permissions.contains.mockResolvedValue(false);
  failOnce(bitable, "tables", 1, { answer: "drop" });
  expect((await send(bitable, rowsOf(2), FEW)).problem).toBeUndefined();
});

test("a send that waits for another tab's can be stopped at once, and writes nothing", async () => {
  const bitable = imitate();
  failOnce(bitable, "create", 1, { until: after(20_000) });
  const first = sendToFeishu(requestFor(bitable, rowsOf(1), FEW));
  const request = requestFor(bitable, rowsOf(2), FEW);
  const ended = vi.fn();
  void sendToFeishu(request).then(ended);
  stopSending(request.sendId);
  await vi.advanceTimersByTimeAsync(0);
  const [said] = ended.mock.lastCall ?? [];
  await finish(first);
  expect(said).toEqual({ problem: { code: "stopped" } });
  expect(idsIn(bitable)).toEqual(idsUpTo(1));
});

test.each([
  { emptyItems: "null", textAsSegments: true, pageLimit: 500 },
  { emptyItems: "absent", textAsSegments: false, pageLimit: 70 },
])("sending twice writes nothing the second time, with %j", async (switches) => {
  const bitable = imitate(switches);
  await send(bitable, ROWS, FEW);
  const writes = writesTo(bitable).length;
  expect((await expectWholeAndOnce(bitable)).atStart).toEqual({ toAdd: 0, toUpdate: 0 });
  expect(writesTo(bitable)).toHaveLength(writes);
});

test("two tabs that send at once add each creator once", async () => {
  const bitable = imitate();
  const first = sendToFeishu(requestFor(bitable, ROWS.slice(0, 700), FEW));
  expect((await expectWholeAndOnce(bitable)).atStart.toAdd).toBe(500);
  expect((await first).problem).toBeUndefined();
});

test("after a conflict, the creators that a colleague added meanwhile are not added", async () => {
  const bitable = imitate();
  bitable.intercept = ({ action, nth }) => {
    if (action !== "create" || nth > 1) return undefined;
    bitable.table.create([{ 达人ID: IDS[0] }]);
    return { answer: 1254291 };
  };
  await expectWholeAndOnce(bitable);
  expect(bitable.table.rows[0]["达人名称"]).toBe("达人1");
});

test("a send that is stopped in mid-write says how far it got, and the next finishes it", async () => {
  const bitable = imitate({ repeatedToken: "ignored" });
  const request = requestFor(bitable, ROWS, FEW);
  bitable.intercept = ({ action, nth }) =>
    action === "create" && nth === 2
      ? { until: after(10).then(() => (stopSending(request.sendId), after(10))) }
      : undefined;
  expect(await finish(sendToFeishu(request))).toMatchObject({
    problem: { code: "stopped" },
    progress: { now: { toAdd: 700 } },
  });
  await expectWholeAndOnce(bitable);
});

test("a write that was lost for good does not slow every later send", async () => {
  const bitable = imitate();
  await send(bitable, rowsOf(1), FEW);
  bitable.intercept = ({ action }) => (action === "create" ? { answer: "drop" } : undefined);
  await send(bitable, rowsOf(2), FEW);
  await send(bitable, rowsOf(1), FEW);
  const calls = bitable.calls.length;
  await send(bitable, rowsOf(1), FEW);
  expect(bitable.calls.slice(calls).map(({ action }) => action)).toEqual([
    "tables",
    "fields",
    "records",
  ]);
});
