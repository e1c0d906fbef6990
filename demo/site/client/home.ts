import { h, type VNode } from "vue";
import { PAGES } from "../protocol";
import { link } from "./router";

const STEPS = [
  ["找达人", "按内容、类型和粉丝量，圈出合适的创作者。"],
  ["看数据", "对比播放、互动和报价，判断种草效果。"],
  ["定名单", "把选中的达人整理成名单，交给团队。"],
];

export function homePage(): VNode {
  return h("div", { key: "home", class: "page" }, [
    h("section", { class: "hero" }, [
      h("h1", "让好内容遇见好品牌"),
      h("p", "本站在你的电脑上运行，用于演示和测试，与巨量星图没有关联。"),
      link(PAGES.market, "去找达人", { class: "button primary" }),
    ]),
    h(
      "section",
      { class: "tiles" },
      STEPS.map(([title, text]) => h("div", { class: "card" }, [h("h2", title), h("p", text)])),
    ),
  ]);
}
