import { expect, test } from "vitest";

import { cells, creators, forgetTab, idle, lookUp, said, shown, start, startSite } from "./support";

import { loadLookUp, restoreLookUp, showLookUp } from "~actions/workbench/look-up/open-look-ups";
import { chooseCreator, runLookUp, stopLookUp } from "~actions/workbench/look-up/run-look-up";
import { chooseColumns } from "~actions/workbench/look-up/take-list";
import { Random } from "~demo/site/data/random";
import { faults } from "~demo/site/faults";
import { listLookUps, readSource } from "~lib/look-up/saved/read-look-ups";
import { deleteLookUp, putLookUpBack } from "~lib/look-up/saved/remove-look-ups";
import { useOpenLookUps } from "~stores/workbench/look-up";

import { runFor, settled } from "../../support/fake-worker";
import { failWritesTo } from "../../support/fresh-database";

const twin = creators[10];
const LIST = [
  ["昵称", "星图ID", "21-60s报价", "60s以上报价"],
  [twin.name, "", 1000, 2000],
  [twin.name, "", 3000, 4000],
  ...creators.slice(0, 6).map(({ name, id }, at) => [name, at % 2 ? id : "", 5000, 6000]),
];
const COLUMNS = [
  "达人ID",
  "达人名称",
  "单视频看后搜率",
  "21-60s报价",
  "插件数据状态",
  "匹配方式",
  "报价差额",
  "查询说明",
];

async function reopen() {
  forgetTab();
  const [summary, ...others] = await settled(listLookUps());
  expect(others).toEqual([]);
  await settled(loadLookUp(summary));
  showLookUp(summary.id);
}

test("a stopped look-up comes back after a restart, with its file, and asks only for the rest", async () => {
  const site = await startSite({ pace: "standard" });
  await start(LIST);
  await runFor(5000);
  stopLookUp(shown().head.id);
  await idle();
  const before = cells(COLUMNS);

  forgetTab();
  await settled(restoreLookUp());
  expect([cells(COLUMNS), said()]).toEqual([before, expect.stringMatching(/^未完成：已手动停止/)]);
  expect(new TextDecoder().decode(shown().source)).toContain(twin.name);
  await settled(runLookUp(shown().head.id));
  expect(said()).toMatch(/^查询完成/);
  expect(site.asked("search")).toHaveLength(7);
});

test("a look-up is stored as unfinished while it runs", async () => {
  await startSite({ pace: "standard" });
  await start(LIST);
  await runFor(300);
  expect(await settled(listLookUps())).toMatchObject([{ unfinished: "reloaded", count: 8 }]);
  await idle();
  expect(await settled(listLookUps())).toMatchObject([{ unfinished: undefined }]);
});

test("what a failed write missed is in the next one, and so is a look-up deleted meanwhile", async () => {
  await startSite({ pace: "standard" });
  await start(LIST);
  await runFor(1500);
  const fault = failWritesTo("lookUps");
  await runFor(3000);
  expect(said()).toContain("没有存进");
  fault.mockRestore();
  await runFor(2000);
  await settled(deleteLookUp(shown().head.id));
  await idle();
  const before = cells(COLUMNS);
  await reopen();
  expect([cells(COLUMNS), said()]).toEqual([before, expect.stringMatching(/^查询完成/)]);
  expect(await settled(readSource(shown().head.id))).toBeInstanceOf(Uint8Array);
});

test("two tabs that choose in one look-up keep each other's choices", async () => {
  await startSite();
  await lookUp(LIST);
  const { head, rows } = shown();
  const [one, other] = rows[0].lookUp.match.candidates;
  const firstTab = useOpenLookUps.getState();
  await reopen();
  await settled(chooseCreator(head.id, rows[0], one));
  useOpenLookUps.setState(firstTab, true);
  await settled(chooseCreator(head.id, rows[1], other));
  await settled(listLookUps().then(([summary]) => loadLookUp(summary)));
  expect(cells(["达人ID", "插件数据状态"]).slice(0, 2)).toEqual([
    [one.id, "成功"],
    [other.id, "成功"],
  ]);
});

test.for([1, 2, 3])(
  "after any steps, what is opened again is what was shown: seed %i",
  async (seed) => {
    const random = new Random(seed);
    const site = await startSite();
    site.fault = ({ number }) => number > 3 && faults.captcha();
    await lookUp(LIST);
    const { id } = shown().head;
    const steps = [
      async () => {
        const last = site.sent.length + random.pick([1, 4, 100]);
        site.fault = ({ number }) => number > last && faults.captcha();
        await runLookUp(id);
      },
      async () => {
        const row = shown().rows[random.pick([0, 1])];
        const candidates = row.lookUp.match?.candidates;
        if (candidates) await chooseCreator(id, row, random.pick([...candidates, undefined]));
      },
      () =>
        chooseColumns(0, {
          taken: { ...shown().list.tables[0].taken, quote: random.pick([2, 3]) },
        }),
      async () => putLookUpBack(await deleteLookUp(id)),
    ];
    for (let step = 0; step < 8; step++) {
      await settled(random.pick(steps)());
      const before = [cells(COLUMNS), said()];
      await reopen();
      expect([cells(COLUMNS), said()]).toEqual(before);
    }
  },
);
