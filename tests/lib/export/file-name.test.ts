// @vitest-environment jsdom
import { expect, test, vi } from "vitest";

import { downloadRows } from "~lib/export/download";

import { row } from "../../support/fixtures";

URL.createObjectURL = () => "blob:file";
const click = vi.spyOn(HTMLAnchorElement.prototype, "click").mockReturnValue();

test.for([
  [{}, "近30天"],
  [{ name: "618 种草" }, "618 种草_近30天"],
  [{ name: "../美妆:\u202e护肤?" }, ".. 美妆 护肤_近30天"],
  [
    { name: "长".repeat(39) + "😀".repeat(99), unfinished: "pageTimeout" },
    `${"长".repeat(39)}_近30天_未完成_列表页加载超时`,
  ],
])("a file is named after its search or list: %j", ([set, middle]) => {
  downloadRows("csv", [row(1)], set);
  expect(click.mock.contexts.at(-1).download.replace(/_\d{8}-\d{6}/, "")).toBe(
    `星图达人看后搜率_${middle}.csv`,
  );
});
