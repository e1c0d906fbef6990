import { expect, test } from "vitest";

import { listScans, readScan } from "~lib/library/read-scans";
import { deleteScan } from "~lib/library/remove-scans";
import { Keeper, reviveLookUp } from "~lib/look-up/keeper";
import { LookUp } from "~lib/look-up/look-up";
import { readPasted } from "~lib/look-up/read-list";

import { failWritesTo } from "../../support/fresh-database";
import { longId } from "../../support/sheets";

const ids = Array.from({ length: 250 }, (_, index) => longId(index));

function start() {
  const lookUp = new LookUp(readPasted([...ids, "小美", ids[0]].join("\n")).lines, 90);
  const answer = (id) => {
    lookUp.addProfile(id, {
      at: 1,
      value: { name: `达人${id}`, region: "", types: [], themes: [] },
    });
    lookUp.addResult(id, { figures: { single: ">1%" }, at: 1 });
  };
  return { lookUp, answer, keeper: new Keeper(lookUp, "名单") };
}

async function readBack() {
  const [summary, ...others] = await listScans();
  expect(others).toEqual([]);
  const scan = await readScan(summary.head.id);
  return { ...scan.head, revived: reviveLookUp(scan) };
}

test("what a failed write missed is in the next one", async () => {
  const { lookUp, answer, keeper } = start();
  await keeper.save("reloaded");
  ids.slice(1, 150).forEach(answer);
  const fault = failWritesTo("scans");
  expect(await keeper.save("reloaded")).toBe(false);
  fault.mockRestore();
  ids.slice(150).forEach(answer);
  lookUp.addProfile(ids[0], { failure: "notFound" });
  expect(await keeper.save(undefined)).toBe(true);

  const { unfinished, revived } = await readBack();
  expect(unfinished).toBeUndefined();
  expect(revived.rows()).toEqual(lookUp.rows());
});

test("a look-up that is deleted while it runs is saved again, whole", async () => {
  const { answer, keeper } = start();
  ids.slice(0, 200).forEach(answer);
  await keeper.save("reloaded");
  await deleteScan((await readBack()).id);
  await keeper.save("stopped");
  const { unfinished, revived } = await readBack();
  expect(unfinished).toBe("stopped");
  expect(revived.wants()).toEqual({ rateIds: ids.slice(200), profileIds: ids.slice(200) });
});
