// @vitest-environment jsdom
import { cleanup, fireEvent, render, screen } from "@testing-library/react";
import { afterEach, expect, test } from "vitest";

import { SettingsSection } from "~ui/popup/settings-section";

import stored from "../../support/stored-v1.json";

const saved = stored.records[0].value;
const field = (name) => screen.getByLabelText(name);
const type = (name, value) => fireEvent.change(field(name), { target: { value } });

function reopen({ settings = saved, perform = async () => true, ...overview } = {}) {
  cleanup();
  render(<SettingsSection overview={{ settings, ...overview }} perform={perform} />);
}
chrome.identity = { getRedirectURL: () => "https://id.chromiumapp.org/" };
afterEach(() => localStorage.clear());

test("what was typed comes back, marked as not in force, until it is given up", () => {
  reopen();
  type("应用 ID", "");
  type("权限范围", "batch:write ");
  type("抓取速度", "fast");
  fireEvent.click(field("使用组织"));
  reopen();
  const values = () => ["应用 ID", "权限范围", "抓取速度"].map((name) => field(name).value);
  expect([...values(), field("使用组织").checked]).toEqual(["", "batch:write ", "fast", false]);
  screen.getByText("修改还未生效");

  fireEvent.click(screen.getByText("放弃修改"));
  reopen();
  expect(values()).toEqual(["app", "batch:write", "careful"]);
  expect(screen.queryByText("修改还未生效")).toBeNull();
});

test("a draft outlives a failed save, and ends with one that worked", async () => {
  reopen({ perform: async () => false });
  type("应用 ID", "new");
  fireEvent.click(screen.getByText("保存"));
  reopen();
  expect(field("应用 ID").value).toBe("new");
  fireEvent.click(screen.getByText("保存"));
  await screen.findByText("已保存");
  reopen({ settings: { ...saved, appId: "changed elsewhere" } });
  expect(field("应用 ID").value).toBe("changed elsewhere");
});

test.for(["{", '{"pace":"warp"}', "[1]"])("the damaged draft %s is ignored", (text) => {
  localStorage.setItem("settings-draft-1", text);
  reopen();
  expect(field("抓取速度").value).toBe("careful");
});

test("the team's settings are folded until they are opened, typed in or needed", () => {
  const isOpen = () => field("应用 ID").closest("details").open;
  reopen();
  expect(isOpen()).toBe(false);
  reopen({ signInProblem: { code: "notSetUp" } });
  expect(isOpen()).toBe(true);
  reopen();
  fireEvent.click(screen.getByText("设置"));
  reopen();
  expect(isOpen()).toBe(true);
  type("批次接口地址", "not an address");
  fireEvent.click(screen.getByText("设置"));
  expect(isOpen()).toBe(false);
  fireEvent.click(screen.getByText("保存"));
  expect(isOpen()).toBe(true);
});

test("an edit that would end the sign-in says so before it is saved", () => {
  reopen({ account: { id: "user" } });
  type("批次接口地址", "https://example.com/other");
  expect(screen.queryByText("保存后需要再登录一次")).toBeNull();
  type("API 资源", "https://other.example.com");
  screen.getByText("保存后需要再登录一次");
});
